package io.chordstream.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Features of real recordings, which need this module to be read. */
class RecordingsTest {
    @ParameterizedTest
    @ValueSource(strings = {"guitar-demo", "guitar-major-triads", "guitar-minor-triads"})
    void beatsMatchTheLabels(String name) throws IOException {
        double[] found = features(name + ".mp3").beats();
        List<String> labels = Files.readAllLines(Needs.data("recordings/" + name + ".beats.txt"));

        long hits = labels.stream()
                .mapToDouble(line -> Double.parseDouble(line.split("\t")[0]))
                .filter(label -> Arrays.stream(found).anyMatch(beat -> Math.abs(beat - label) <= 0.07))
                .count();
        assertThat(2.0 * hits / (found.length + labels.size())).as("F-measure").isGreaterThan(0.9);
    }

    @ParameterizedTest
    @CsvSource({
        "speech.ogg, 0, 0",
        "robin.ogg, 0, 0",
        "lets-go-fishin.ogg, 0.97, 1",
        "vibe-ace.ogg, 0.95, 1",
        "sugar-plum-fairy.ogg, 0.97, 1",
        "guitarset-bossa.wav, 0.99, 1"
    })
    void onlyMusicIsTonal(String file, double leastShare, double mostShare) {
        float[] tonality = features(file).chromagrams().get(0).tonality();

        long tonal = IntStream.range(0, tonality.length)
                .filter(t -> tonality[t] > 0.5)
                .count();
        assertThat((double) tonal / tonality.length).isBetween(leastShare, mostShare);
    }

    private static TrackFeatures features(String file) {
        try (Audio audio = new FfmpegDecoder(AudioLimits.DEFAULT).decode(Needs.data("recordings/" + file))) {
            assertThat(audio.warnings()).isEmpty();
            return FeatureExtractor.extract(audio, List.of(FeatureSettings.parse("lbc")));
        }
    }
}
