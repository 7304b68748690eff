package io.chordstream.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.music.Key;
import io.chordstream.music.format.TrackFiles;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the scores to mir_eval's: its published expectations, and the program itself. */
class MirEvalTest {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Shares no factor with the 84 songs of a system, so the sample has different songs from each. */
    private static final int SAMPLE_STEP = 13;

    private static final List<String> ROOTS = List.of("C", "B#", "A", "Eb", "D#");
    private static final List<String> SUFFIXES = List.of(String.join(
                    " ",
                    ":maj :min :dim :aug :sus2 :sus4 :7 :maj7 :min7 :minmaj7 :dim7 :hdim7 :maj6 :min6 :9 :maj9 :min9 :11",
                    ":min11 :13 :maj13 :min13 :5 :1 :(1,5) :(3,5) :(b3) :maj(*3) :maj(*1) :min(*5) :7(9) :9(*9) :9(9,*9)",
                    ":min(#9,*b3) :sus4(b7,9) :maj(2) :maj(9) :maj(b1) :maj(#7) :maj(b8) :7(#9) :minmaj7(*7) :13(*11)")
            .split(" "));
    private static final List<String> BASSES = List.of("", "", "", "/3", "/b3", "/5", "/b7", "/9", "/7");

    private record Pair(Path reference, Path estimate) {}

    @TempDir
    Path scratch;

    @ParameterizedTest
    @ValueSource(strings = {"00", "01", "02", "03", "04", "05", "06", "07", "08", "09"})
    void chordScoresAreThePublishedOnes(String number) throws IOException {
        Path folder = Needs.data("formats/mir_eval/chord");
        assertSame(
                new Pair(folder.resolve("ref" + number + ".lab"), folder.resolve("est" + number + ".lab")),
                JSON.readTree(folder.resolve("output" + number + ".json").toFile()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"00", "01", "02", "03", "04", "05", "06", "07", "08", "09"})
    void keyScoresAreThePublishedOnes(String number) throws IOException {
        Path folder = Needs.data("formats/mir_eval/key");
        JsonNode expected =
                JSON.readTree(folder.resolve("output" + number + ".json").toFile());
        assertThat(Scorer.keyCredit(
                        key(folder.resolve("ref" + number + ".txt")), key(folder.resolve("est" + number + ".txt"))))
                .isEqualTo(expected.get("Weighted Score").asDouble());
    }

    /** {@code -Dmirex=all} takes every file. */
    @Test
    void mirexSubmissionsScoreAsInMirEval() throws Exception {
        Path references = Needs.data("billboard/test");
        List<Path> estimates = TrackFiles.list(Needs.data("mirex"), refusal -> {
            throw refusal;
        });
        int step = "all".equals(System.getProperty("mirex")) ? 1 : SAMPLE_STEP;
        assertAgreesWithMirEval(IntStream.iterate(0, i -> i < estimates.size(), i -> i + step)
                .mapToObj(estimates::get)
                .map(estimate -> new Pair(references.resolve(estimate.getFileName()), estimate))
                .toList());
    }

    @Test
    void oddLabelsGapsAndLateStartsScoreAsInMirEval() throws Exception {
        Random random = new Random(1);
        List<Pair> pairs = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            pairs.add(new Pair(randomLab(random, "ref" + i), randomLab(random, "est" + i)));
        }
        assertAgreesWithMirEval(pairs);
    }

    private Path randomLab(Random random, String name) throws IOException {
        StringBuilder lab = new StringBuilder();
        double start = random.nextBoolean() ? 0 : random.nextDouble(0.1, 5);
        String root = "C";
        for (int row = 0; row < 60; row++) {
            double end = start + random.nextDouble(0.1, 2);
            root = random.nextInt(4) == 0 ? pick(random, ROOTS) : root;
            String chord = root + pick(random, SUFFIXES) + pick(random, BASSES);
            String label = random.nextInt(6) == 0 ? pick(random, List.of("N", "X")) : chord;
            lab.append(start + "\t" + end + "\t" + label + "\n");
            start = random.nextInt(10) == 0 ? end + random.nextDouble(0.1, 2) : end;
        }
        return Files.writeString(scratch.resolve(name + ".lab"), lab);
    }

    private void assertAgreesWithMirEval(List<Pair> pairs) throws Exception {
        Needs.file(Path.of("/usr/lib/python3/dist-packages/mir_eval"));
        Path script =
                Path.of(MirEvalTest.class.getResource("/mir_eval_scores.py").toURI());
        List<String> command = new ArrayList<>(List.of("/usr/bin/python3", script.toString()));
        pairs.forEach(pair -> command.addAll(
                List.of(pair.reference().toString(), pair.estimate().toString())));
        Path out = scratch.resolve("scores.jsonl");
        Path err = scratch.resolve("errors.txt");
        int status = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        assertThat(status).as(Files.readString(err)).isZero();
        List<String> lines = Files.readAllLines(out);
        assertThat(lines).isNotEmpty().hasSameSizeAs(pairs);
        for (int i = 0; i < pairs.size(); i++) {
            assertSame(pairs.get(i), JSON.readTree(lines.get(i)));
        }
    }

    private static void assertSame(Pair pair, JsonNode expected) {
        Scores scores = Scorer.chords(Labs.read(pair.reference()), Labs.read(pair.estimate()));
        assertThat(expected).hasSameSizeAs(Metric.MIR_EVAL);
        for (Metric metric : Metric.MIR_EVAL) {
            assertThat(scores.fraction(metric))
                    .as("%s of %s", metric, pair)
                    .isCloseTo(expected.get(metric.toString()).asDouble(), within(1e-9));
        }
    }

    private static Key key(Path file) throws IOException {
        return Key.parse(Files.readString(file).replaceAll("(?m)^#.*", "").strip());
    }

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
