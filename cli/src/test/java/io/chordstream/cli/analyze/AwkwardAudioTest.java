package io.chordstream.cli.analyze;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.cli.Run;
import io.chordstream.ffmpeg.AudioEncoder;
import io.chordstream.music.Analysis;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.format.AnalysisJson;
import io.chordstream.synth.Renderer;
import io.chordstream.synth.Style;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kinds of audio that users bring, from the file to the labels. */
@ParameterizedClass
@ValueSource(strings = {"default", "hpa"})
class AwkwardAudioTest {
    private static final Path DEMO = Needs.checkout().resolve("examples/demo.ogg");
    private static final String MONO = "aresample=48000,pan=mono|c0=c0,";

    private final String model;

    @TempDir
    Path folder;

    AwkwardAudioTest(String model) {
        this.model = model;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            quiet.wav;    -af volume=-40dB -c:a pcm_s24le
            offset.wav;   -af volume=0.5,dcshift=0.3
            inverted.wav; -af pan=stereo|c0=c0|c1=-1*c0
            one-side.wav; -af pan=stereo|c0=0*c0|c1=c0
            eight.wav;    -ar 8000 -c:a pcm_u8
            surround.wav; -ar 192000 -ac 6 -c:a pcm_f32le
            song.mp3;     -b:a 128k
            song.m4a;     -b:a 128k
            """)
    void anotherFormOfTheSongHasTheSameChordsAtTheSameTimes(String name, String arguments) throws Exception {
        assertSameChords(analyse(converted(name, "-i", DEMO, arguments)), 1);
    }

    @ParameterizedTest
    @ValueSource(ints = {-45, 45})
    void aDetunedSongHasTheSameChordsAndItsTuning(int cents) throws Exception {
        double tuningHz = 440 * Math.pow(2, cents / 1200.0);
        double speed = tuningHz / analyse(DEMO).tuningHz();

        Analysis detuned =
                analyse(converted("detuned.wav", "-i", DEMO, "-af " + MONO + "asetrate=" + Math.round(48000 * speed)));

        assertSameChords(detuned, speed);
        assertThat(detuned.tuningHz()).isCloseTo(tuningHz, within(0.7));
    }

    @ParameterizedTest
    @ValueSource(strings = {"anullsrc=d=10", "anoisesrc=d=10:c=white:seed=1", "anoisesrc=d=10:c=pink:seed=1"})
    void silenceAndHissHaveNoChordAndNoKey(String source) throws Exception {
        Transcription result =
                analyse(converted("noise.wav", "-f lavfi -i", source, "-ac 1")).transcription();

        assertThat(result.chords()).isEqualTo(Timeline.constant(Chord.NONE, 10));
        assertThat(result.mainKey()).isEqualTo(Key.NONE);
    }

    @Test
    void oneStrumHasItsChordAndNoKey() {
        Transcription result = analyse(played("A:min")).transcription();

        assertThat(result.chords().prevalent(0, 2)).hasToString("A:min");
        assertThat(result.mainKey()).isEqualTo(Key.NONE);
    }

    @ParameterizedTest
    @CsvSource({"D G A D B:min E:min A D, D:maj", "Eb Ab Bb Eb C:min F:min Bb Eb, Eb:maj"})
    void aSongThatChangesKeyHasBothKeysAndAMainOne(String secondPart, String secondKey) {
        Transcription result = analyse(played("C F G C A:min D:min G C ".repeat(2) + (secondPart + " ").repeat(3)))
                .transcription();

        assertThat(result.keys().segments().stream().map(Segment::label).filter(key -> !key.equals(Key.NONE)))
                .containsExactly(Key.parse("C:maj"), Key.parse(secondKey));
        assertThat(result.mainKey()).hasToString(secondKey);
    }

    /** The two may part for a moment at a few changes. */
    private void assertSameChords(Analysis changed, double speed) {
        Timeline<Chord> original = analyse(DEMO).transcription().chords();
        double agreed = 0;
        for (Segment<Chord> chord : original.segments()) {
            agreed += changed.transcription()
                    .chords()
                    .secondsByLabel(chord.start() / speed, chord.end() / speed)
                    .getOrDefault(chord.label(), 0.0);
        }
        assertThat(agreed * speed / original.durationSeconds()).isGreaterThan(0.95);
    }

    private Analysis analyse(Path file) {
        Run run = Run.of("analyze", file, "--model", model, "--vocabulary", "majmin", "--format", "json");
        return AnalysisJson.read(run.succeeded().getBytes(UTF_8));
    }

    /** Two seconds of each chord. */
    private Path played(String labels) {
        Timeline.Builder<Chord> chords = new Timeline.Builder<>();
        String[] each = labels.split(" ");
        for (int i = 0; i < each.length; i++) {
            chords.until(2 * (i + 1), Chord.parse(each[i]));
        }
        Path file = folder.resolve("played.flac");
        AudioEncoder.write(Renderer.play(chords.build(), Style.SOLO, 1).samples(), 22_050, file);
        return file;
    }

    private Path converted(String name, String before, Object input, String after)
            throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(Needs.program("ffmpeg").toString(), "-v", "error"));
        command.addAll(List.of(before.split(" ")));
        command.add(input.toString());
        command.addAll(List.of(after.split(" ")));
        command.add(folder.resolve(name).toString());
        Process ffmpeg = new ProcessBuilder(command).redirectErrorStream(true).start();
        String complaints = new String(ffmpeg.getInputStream().readAllBytes(), UTF_8);
        assertThat(ffmpeg.waitFor()).as(complaints).isZero();
        return folder.resolve(name);
    }
}
