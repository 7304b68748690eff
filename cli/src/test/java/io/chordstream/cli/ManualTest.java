package io.chordstream.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the manual to the command line, and to itself. */
class ManualTest {
    private static final Path DOCS = Needs.checkout().resolve("docs");

    static List<Path> pages() throws IOException {
        try (Stream<Path> files = Files.walk(DOCS)) {
            return Stream.concat(
                            files, Stream.of("README.md", "CONTRIBUTING.md").map(DOCS::resolveSibling))
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyCommandParses(Path page) throws IOException {
        for (List<String> command : commands(Files.readString(page))) {
            assertThatCode(() -> ChordstreamCommand.parserFor(command)
                            .setCaseInsensitiveEnumValuesAllowed(true)
                            .parseArgs(command.toArray(String[]::new)))
                    .as("%s", command)
                    .doesNotThrowAnyException();
        }
    }

    @ParameterizedTest
    @MethodSource("pages")
    void everyLinkLeadsSomewhere(Path page) throws IOException {
        for (String link : matches("\\]\\((?!https?:)([^)]+)\\)", Files.readString(page))) {
            String[] fileAndHeading = link.split("#");
            Path target = fileAndHeading[0].isEmpty() ? page : page.resolveSibling(fileAndHeading[0]);
            assertThat(target).exists();
            if (fileAndHeading.length > 1) {
                assertThat(matches("(?m)^#+ (.*)", Files.readString(target)))
                        .as("the headings of %s", target)
                        .map(text -> text.toLowerCase(Locale.ROOT)
                                .replaceAll("[^\\w -]", "")
                                .replace(' ', '-'))
                        .contains(fileAndHeading[1]);
            }
        }
    }

    @Test
    void theTableOfCommandsIsWhole() throws IOException {
        assertThat(matches("(?m)^\\| `([a-z]+)[ `]", Files.readString(DOCS.resolve("reference/command-line.md"))))
                .containsAll(
                        ChordstreamCommand.parserFor(List.of()).getSubcommands().keySet());
    }

    /** The system tests run the pipeline's commands. */
    @Test
    void theTutorialRunsAndPrintsWhatItShows(@TempDir Path out) throws IOException {
        String tutorial = Files.readString(DOCS.resolve("tutorial.md"));
        List<String> printed = commands(tutorial.substring(0, tutorial.indexOf("## Run the pipeline"))).stream()
                .map(command -> command.stream()
                        .map(word -> word.startsWith("examples")
                                ? Needs.checkout().resolve(word)
                                : word.startsWith("out") ? out.resolve(word) : word)
                        .toArray())
                .map(arguments -> Run.of(arguments).succeeded())
                .toList();

        assertThat(printed).hasSize(6);
        assertThat(tutorial).contains("$ ./chordstream analyze examples/demo.ogg\n" + printed.get(0));
        assertThat(out.resolve("out/demo.html")).exists();
    }

    /** The arguments of each line that runs the launcher, up to any redirection or comment. */
    private static List<List<String>> commands(String page) {
        return matches("(?m)^(?:\\$ )?\\./chordstream ([^#>|<\n]*)", page.replace("\\\n", " ")).stream()
                .map(line -> List.of(line.strip().split(" +")))
                .toList();
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(match -> match.group(1))
                .toList();
    }
}
