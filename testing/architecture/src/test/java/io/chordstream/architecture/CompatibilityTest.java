package io.chordstream.architecture;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.domain.properties.HasModifiers;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import io.chordstream.testkit.Needs;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.model.AccessModifier;
import japicmp.model.JApiCompatibility;
import japicmp.model.JApiCompatibilityChangeType;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javassist.ClassPool;
import javassist.CtClass;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the promise that a program written against the last release keeps working. */
class CompatibilityTest {
    private static final File RELEASED = Needs.checkout()
            .resolve("testing/architecture/src/test/resources/released-api.jar")
            .toFile();

    @TempDir
    Path folder;

    @Test
    void nothingThatWasReleasedIsBroken() throws Exception {
        assertThat(breaks(type -> {})).isEmpty();
    }

    @Test
    void aRemovedMethodIsCaught() throws Exception {
        List<String> found = breaks(type -> {
            if (type.getName().equals("io.chordstream.recognisers.Model")) {
                type.removeMethod(type.getDeclaredMethod("provenance"));
            }
        });

        assertThat(found).contains("io.chordstream.recognisers.Model.provenance: METHOD_REMOVED");
    }

    @Test
    void theStoredReleaseHasEveryTypeInItsSignatures() throws IOException {
        try (JarFile jar = new JarFile(RELEASED)) {
            List<JavaClass> released = List.copyOf(new ClassFileImporter().importJar(jar));

            assertThat(released).hasSizeGreaterThan(50);
            assertThat(leaks(released.stream(), released::contains)).isEmpty();
        }
    }

    @Test
    void theSupportedApiExposesNoInternalType() throws IOException {
        String manual = Files.readString(Needs.checkout().resolve("docs/library.md"));
        Set<String> names = Pattern.compile("`([\\w.]+)`")
                .matcher(manual.substring(manual.indexOf("| Packages")))
                .results()
                .map(name -> "io.chordstream." + name.group(1))
                .collect(Collectors.toSet());
        Predicate<JavaClass> supported = type -> names.contains(type.getPackageName())
                || names.contains(type.getName().replaceFirst("\\$.*", ""));

        assertThat(names).contains("io.chordstream.api");
        assertThat(leaks(MavenModule.ALL.stream().flatMap(module -> module.classes().stream()), supported))
                .isEmpty();
    }

    /** The types of ours that a supported one shows to its callers, but that are not supported themselves. */
    private static List<String> leaks(Stream<JavaClass> classes, Predicate<JavaClass> supported) {
        return classes.filter(supported.and(CompatibilityTest::isReachable))
                .flatMap(type -> Stream.concat(
                                Stream.concat(type.getSuperclass().stream(), type.getInterfaces().stream())
                                        .flatMap(parent -> parent.getAllInvolvedRawTypes().stream()),
                                type.getMembers().stream()
                                        .filter(CompatibilityTest::isVisible)
                                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
                        .filter(shown -> shown.getName().startsWith("io.chordstream.") && !supported.test(shown))
                        .map(shown -> type.getName() + " shows " + shown.getName()))
                .distinct()
                .toList();
    }

    private static boolean isReachable(JavaClass type) {
        return isVisible(type)
                && type.getEnclosingClass().map(CompatibilityTest::isReachable).orElse(true);
    }

    private static boolean isVisible(HasModifiers part) {
        return part.getModifiers().contains(JavaModifier.PUBLIC)
                || part.getModifiers().contains(JavaModifier.PROTECTED);
    }

    private interface Edit {
        void apply(CtClass type) throws Exception;
    }

    /** What japicmp finds between the release and today's classes, after an edit to each. */
    private List<String> breaks(Edit edit) throws Exception {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setNoAnnotations(true);
        options.getIgnoreMissingClasses().setIgnoreAllMissingClasses(true);
        List<String> found = new ArrayList<>();
        for (var type : new JarArchiveComparator(options)
                .compare(new JApiCmpArchive(RELEASED, "released"), new JApiCmpArchive(today(edit), "today"))) {
            if (type.getOldClass().isEmpty()) {
                continue;
            }
            String name = type.getFullyQualifiedName();
            note(name, type, found);
            note(name, type.getSuperclass(), found);
            type.getInterfaces().forEach(parent -> note(name, parent, found));
            type.getConstructors().forEach(constructor -> note(name, constructor, found));
            type.getMethods().forEach(method -> note(name + "." + method.getName(), method, found));
            type.getFields().forEach(field -> note(name + "." + field.getName(), field, found));
        }
        return found;
    }

    /** A new default method breaks only a class that inherits another of its name, and is how an interface grows. */
    private static void note(String name, JApiCompatibility part, List<String> found) {
        part.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .filter(change -> change.getType() != JApiCompatibilityChangeType.METHOD_NEW_DEFAULT)
                .forEach(change -> found.add(name + ": " + change.getType()));
    }

    private File today(Edit edit) throws Exception {
        Path jar = folder.resolve("today.jar");
        ClassPool pool = new ClassPool(true);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (MavenModule module : MavenModule.ALL) {
                for (JavaClass each : module.folder().startsWith("core/") ? module.classes() : List.<JavaClass>of()) {
                    byte[] compiled = Files.readAllBytes(
                            Path.of(each.getSource().orElseThrow().getUri()));
                    CtClass type = pool.makeClass(new ByteArrayInputStream(compiled));
                    edit.apply(type);
                    out.putNextEntry(new JarEntry(type.getName().replace('.', '/') + ".class"));
                    out.write(type.toBytecode());
                }
            }
        }
        return jar.toFile();
    }
}
