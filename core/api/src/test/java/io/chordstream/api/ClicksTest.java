package io.chordstream.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.audio.Audio;
import io.chordstream.music.Analysis;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The default model's beats, on clicks at known times. */
class ClicksTest {
    private static final int RATE = Audio.SAMPLE_RATE;

    @ParameterizedTest
    @CsvSource({"0.5, false", "0.7, false", "0.4, false", "0.5, true", "0.65, true"})
    void everyClickIsABeatAndTheSilenceAroundThemHasNone(double gap, boolean overChords) {
        double[] clicks =
                IntStream.range(0, 32).mapToDouble(click -> 2 + click * gap).toArray();
        float[] samples = new float[(int) ((clicks[31] + 4) * RATE)];
        for (int click = 0; click < clicks.length; click++) {
            for (int i = 0; i < gap * RATE; i++) {
                double seconds = (double) i / RATE;
                double sound = Math.exp(-300 * seconds) * Math.sin(2 * Math.PI * 1000 * seconds);
                for (int note : overChords ? new int[] {0, 12, 16, 19} : new int[0]) {
                    double hz = 130.81 * Math.pow(2, (note + click / 4 % 2 * 5) / 12.0);
                    sound += 0.1
                            * Math.exp(-4 * seconds)
                            * Math.min(1, 20 * (gap - seconds))
                            * Math.sin(2 * Math.PI * hz * seconds);
                }
                samples[(int) (clicks[click] * RATE) + i] = (float) sound / 2;
            }
        }
        Model model = BundledModels.get("default");

        try (Audio audio = Audio.of(samples, RATE)) {
            Analysis found =
                    model.analyse("", FeatureExtractor.extract(audio, model.allFeatures()), DecodeOptions.DEFAULT);

            assertThat(found.beatSeconds().stream().mapToDouble(beat -> beat).toArray())
                    .containsExactly(clicks, within(0.03));
        }
    }
}
