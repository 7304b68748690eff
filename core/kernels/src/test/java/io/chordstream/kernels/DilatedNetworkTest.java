package io.chordstream.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DilatedNetworkTest {
    private static final DilatedShape SHAPE = new DilatedShape(1, 1, List.of(2), List.of(1));

    /** The block adds the step two before, less the step two after, where that is positive. */
    private static Map<String, float[]> weights() {
        return new HashMap<>(Map.of(
                "stem.weights",
                new float[] {1},
                "stem.bias",
                new float[] {0},
                "block0.time.weights",
                new float[] {1, 0, -1},
                "block0.time.bias",
                new float[] {0},
                "block0.mix.weights",
                new float[] {1},
                "block0.mix.bias",
                new float[] {0},
                "head.classes.weights",
                new float[] {2},
                "head.classes.bias",
                new float[] {1}));
    }

    @Test
    void aBlockReadsTheStepsADilationAwayAndSilenceBeyondTheEnds() {
        float[][] logits = new DilatedNetwork(SHAPE, weights()).run(new float[][] {{5, 0, 0, 0, 2, 0, 0}});

        assertThat(logits[0]).containsExactly(11, 1, 7, 1, 5, 1, 5);
    }

    @Test
    void weightsComeBackFromTheirFile(@TempDir Path folder) {
        WeightFile.write(weights(), folder.resolve("weights"));

        assertThat(WeightFile.read(folder.resolve("weights")))
                .usingRecursiveComparison()
                .isEqualTo(weights());
    }

    @Test
    void aLayerOfAnotherSizeIsNamed() {
        Map<String, float[]> weights = weights();
        weights.put("block0.time.weights", new float[2]);

        assertThatThrownBy(() -> new DilatedNetwork(SHAPE, weights)).hasMessageContaining("block0.time");
    }
}
