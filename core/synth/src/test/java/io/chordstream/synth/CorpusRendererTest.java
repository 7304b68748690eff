package io.chordstream.synth;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.music.BadInputException;
import io.chordstream.music.format.LabFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioSystem;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CorpusRendererTest {
    private final List<BadInputException> refusals = new ArrayList<>();

    @TempDir
    Path in;

    @TempDir
    Path out;

    @BeforeEach
    void writeInputs() throws IOException {
        Files.writeString(in.resolve("a.chords.lab"), LabFile.write(Fixtures.progression(2, "C F G C/3 ".repeat(5))));
        Files.writeString(in.resolve("a.key.lab"), "0 40 C:maj");
        Files.writeString(in.resolve("b.lab"), "0 2 A:min\n2 4 E:7");
    }

    private List<Path> render(SynthOptions.Builder options, Path input, Path folder) {
        return new CorpusRenderer(options.excerptSeconds(5).build()).render(List.of(input), folder, refusals::add);
    }

    private static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }

    @Test
    void aNamedFileGivesAudioAndLabelsOfOneLength() throws Exception {
        render(SynthOptions.builder().style(Style.BAND), in.resolve("a.chords.lab"), out);

        assertThat(names(out)).containsExactly("a.bassline.lab", "a.beats.txt", "a.chords.lab", "a.key.lab", "a.wav");
        AudioFileFormat wav =
                AudioSystem.getAudioFileFormat(out.resolve("a.wav").toFile());
        assertThat(wav.getFormat().toString()).contains("22050", "16 bit", "mono");
        assertThat(wav.getFrameLength()).isEqualTo(5 * 22_050);
        assertThat(LabFile.readChords(out.resolve("a.chords.lab")).durationSeconds())
                .isCloseTo(5, within(1e-6));
        assertThat(Files.readAllLines(out.resolve("a.beats.txt"))).startsWith("0.000\t1");
    }

    @Test
    void labelsThatAreNotKnownAreNotWrittenOrLeftBehind() throws IOException {
        render(SynthOptions.builder().style(Style.BAND), in.resolve("b.lab"), out);
        render(SynthOptions.builder().style(Style.SOLO), in.resolve("b.lab"), out);

        assertThat(names(out)).containsExactly("b.beats.txt", "b.chords.lab", "b.wav");
    }

    @Test
    void theBytesDependOnTheSeedAndNotOnTheThreads() throws IOException {
        List<Path> written = render(SynthOptions.builder().count(4).threads(1), in, out.resolve("one"));
        render(SynthOptions.builder().count(4).threads(3), in, out.resolve("three"));
        render(SynthOptions.builder().seed(2), in, out.resolve("other"));

        assertThat(written)
                .map(file -> file.getFileName().toString())
                .containsOnly("a.wav", "b.wav", "a-2.wav", "b-2.wav");
        for (String name : names(out.resolve("one"))) {
            assertThat(out.resolve("three").resolve(name))
                    .hasSameBinaryContentAs(out.resolve("one").resolve(name));
        }
        assertThat(Files.mismatch(out.resolve("one/a.wav"), out.resolve("other/a.wav")))
                .isNotNegative();
    }

    @Test
    void badInputsAreReportedAndTheRestIsRendered() throws IOException {
        Files.writeString(in.resolve("lonely.mid"), "");
        Files.writeString(in.resolve("broken.mid"), "not music");
        Files.writeString(in.resolve("broken.chords.lab"), "0 2 C");

        assertThat(render(SynthOptions.builder(), in, out)).hasSize(2);
        assertThat(refusals).map(BadInputException::code).containsExactly("midi-unreadable", "midi-unlabelled");
        assertThat(refusals.get(1)).hasMessageContaining("lonely.chords.lab");
    }

    @Test
    void refusesToOverwriteItsInputs() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> render(SynthOptions.builder(), in, in.resolve(".")))
                .withMessageContaining("would be overwritten");
        assertThat(in.resolve("b.lab")).hasContent("0 2 A:min\n2 4 E:7");
    }

    @Test
    void refusesAFolderWithNothingToRender() {
        assertThatExceptionOfType(BadInputException.class)
                .isThrownBy(() -> render(SynthOptions.builder(), out, in))
                .withMessageContaining("nothing to render");
    }
}
