package io.chordstream.architecture;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.chordstream.testkit.Needs;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.xpath.XPathConstants;
import javax.xml.xpath.XPathExpressionException;
import javax.xml.xpath.XPathFactory;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/**
 * A module of the checkout, as it was last compiled.
 *
 * @param folder its path from the root, such as {@code core/music}
 * @param dependencies each {@code group:artifact} that its pom names, apart from those for tests
 */
record MavenModule(String folder, String coordinates, List<String> dependencies, JavaClasses classes) {
    /** Every module in the root pom that has main sources, so that a new one is covered with no edit here. */
    static final List<MavenModule> ALL = texts(Needs.checkout(), "/*/*[name()='modules']/*").stream()
            .filter(folder -> Files.isDirectory(Needs.checkout().resolve(folder).resolve("src/main/java")))
            .map(MavenModule::read)
            .toList();

    static MavenModule named(String folder) {
        return ALL.stream()
                .filter(module -> module.folder.equals(folder))
                .findFirst()
                .orElseThrow();
    }

    /** This module and those of the project that it brings along, at any depth. */
    Stream<MavenModule> closure() {
        Stream<MavenModule> below = ALL.stream()
                .filter(module -> dependencies.contains(module.coordinates))
                .flatMap(MavenModule::closure);
        return Stream.concat(Stream.of(this), below).distinct();
    }

    /** The classes that its sources should have given, by name. */
    List<String> sourceClassNames() throws IOException {
        Path sources = Needs.checkout().resolve(folder).resolve("src/main/java");
        try (Stream<Path> files = Files.walk(sources)) {
            return files.map(file -> sources.relativize(file).toString())
                    .filter(name -> name.endsWith(".java"))
                    .map(name -> name.replaceFirst("\\.java$", "").replace(File.separatorChar, '.'))
                    .toList();
        }
    }

    @Override
    public String toString() {
        return folder;
    }

    private static MavenModule read(String folder) {
        Path root = Needs.checkout().resolve(folder);
        String used = "/*/*[name()='dependencies']/*[not(*[name()='scope']='test')]";
        List<String> groups = texts(root, used + "/*[name()='groupId']");
        List<String> artifacts = texts(root, used + "/*[name()='artifactId']");
        return new MavenModule(
                folder,
                "io.chordstream:" + texts(root, "/*/*[name()='artifactId']").get(0),
                IntStream.range(0, groups.size())
                        .mapToObj(i ->
                                groups.get(i).replace("${project.groupId}", "io.chordstream") + ":" + artifacts.get(i))
                        .toList(),
                new ClassFileImporter()
                        .withImportOption(place -> !place.contains("/jmh_generated/"))
                        .importPath(root.resolve("target/classes")));
    }

    private static List<String> texts(Path module, String xpath) {
        InputSource pom = new InputSource(module.resolve("pom.xml").toUri().toString());
        try {
            NodeList nodes =
                    (NodeList) XPathFactory.newInstance().newXPath().evaluate(xpath, pom, XPathConstants.NODESET);
            return IntStream.range(0, nodes.getLength())
                    .mapToObj(i -> nodes.item(i).getTextContent().strip())
                    .toList();
        } catch (XPathExpressionException e) {
            throw new IllegalStateException("Cannot read the pom of " + module, e);
        }
    }
}
