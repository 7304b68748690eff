package io.chordstream.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.features.Chromagram;
import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.features.bothchroma.ChromaFile;
import io.chordstream.testkit.Needs;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds {@code nnls} from audio against the plugin's output, read as any chroma file is: values, scale and times. */
class NnlsReferenceTest {
    /** The plugin's first window starts at 0, so it has nothing for the frames before this one. */
    private static final int FIRST_FRAME = 3;

    @ParameterizedTest
    @ValueSource(strings = {"hungarian-dance-5", "lets-go-fishin", "vibe-ace"})
    void audioAndThePluginsFileAreInterchangeable(String name) {
        Chromagram plugin = ChromaFile.read(Needs.data("reference/nnls/" + name + ".csv.gz"), AudioLimits.DEFAULT)
                .chromagrams()
                .get(0);
        Chromagram own = fromAudio(name);

        double[] expected = centred(plugin, own.frames());
        double[] actual = centred(own, own.frames());
        double correlation = dot(actual, expected) / Math.sqrt(dot(actual, actual) * dot(expected, expected));
        double slope = dot(actual, expected) / dot(expected, expected);
        System.out.printf("%s: correlation %.5f, slope %.4f%n", name, correlation, slope);
        assertThat(correlation).isGreaterThan(0.999);
        assertThat(slope).isCloseTo(1, within(0.005));
        assertThat(own.settings()).isEqualTo(plugin.settings());
        assertThat(plugin.boundaries()).startsWith(Arrays.copyOf(own.boundaries(), own.frames()));
    }

    private static Chromagram fromAudio(String name) {
        try (Audio audio = new FfmpegDecoder(AudioLimits.DEFAULT).decode(Needs.data("recordings/" + name + ".ogg"))) {
            return FeatureExtractor.extract(audio, List.of(ChromaFile.SETTINGS))
                    .chromagrams()
                    .get(0);
        }
    }

    private static double[] centred(Chromagram chromagram, int frames) {
        double[] values = Arrays.stream(chromagram.values(), FIRST_FRAME, frames)
                .flatMapToDouble(row -> IntStream.range(0, row.length).mapToDouble(d -> row[d]))
                .toArray();
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(value -> value - mean).toArray();
    }

    private static double dot(double[] a, double[] b) {
        return IntStream.range(0, a.length).mapToDouble(i -> a[i] * b[i]).sum();
    }
}
