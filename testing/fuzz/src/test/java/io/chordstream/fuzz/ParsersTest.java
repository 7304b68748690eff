package io.chordstream.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Replays the fuzzer's seeds, and the inputs named {@code found-*} with which it broke a parser. */
class ParsersTest {
    private static final int CUTS = 16;

    @ParameterizedTest
    @EnumSource
    void everyInputAndEveryStartOfOneIsReadOrRefused(Parser parser) throws IOException {
        int results = 0;
        for (Path file : inputs(parser)) {
            byte[] bytes = Files.readAllBytes(file);
            for (int cut = 0; cut <= CUTS; cut++) {
                byte[] start = Arrays.copyOf(bytes, bytes.length * cut / CUTS);
                assertThatCode(() -> parser.read(start))
                        .as("%d bytes of %s", start.length, file)
                        .doesNotThrowAnyException();
            }
            results += parser.read(bytes);
        }

        assertThat(results).as("seeds that get past the first checks").isPositive();
    }

    /** The stored formats' own fixtures are seeds too, as in the script. */
    private static List<Path> inputs(Parser parser) throws IOException {
        String name = parser.name().toLowerCase(Locale.ROOT);
        List<String> folders = new ArrayList<>(List.of("testing/fuzz/src/test/resources/inputs/" + name));
        Files.readAllLines(Needs.checkout().resolve("testing/fuzz/fixtures.txt")).stream()
                .filter(line -> line.startsWith(name + " "))
                .forEach(line -> folders.add(line.substring(name.length() + 1)));
        List<Path> inputs = new ArrayList<>();
        for (Path folder : folders.stream()
                .map(Needs.checkout()::resolve)
                .filter(Files::exists)
                .toList()) {
            try (Stream<Path> files = Files.list(folder)) {
                files.sorted().forEach(inputs::add);
            }
        }
        return inputs;
    }
}
