package io.chordstream.kernels;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class MatrixKernelTest {
    @Test
    void theVectorKernelIsChosenWhenItsModuleIsThere() {
        assertThat(MatrixKernel.best()).isInstanceOf(VectorKernel.class);
    }

    @Property(seed = "1", tries = 150)
    void bothKernelsGiveTheSameBitsAndTheRightSums(
            @ForAll @IntRange(min = 1, max = 17) int outputs,
            @ForAll @IntRange(min = 1, max = 11) int inputs,
            @ForAll @IntRange(min = 1, max = 600) int columns) {
        float[][] weights = random(outputs, inputs, 1);
        float[][] values = random(inputs, columns, 2);
        float[][] scalar = random(outputs, columns, 3);
        float[][] vector = random(outputs, columns, 3);
        double lastSum = scalar[outputs - 1][columns - 1];
        for (int k = 0; k < inputs; k++) {
            lastSum += (double) weights[outputs - 1][k] * values[k][columns - 1];
        }

        MatrixKernel.scalar().multiplyAdd(weights, values, scalar);
        new VectorKernel().multiplyAdd(weights, values, vector);

        assertThat(vector).isDeepEqualTo(scalar);
        assertThat((double) scalar[outputs - 1][columns - 1]).isCloseTo(lastSum, within(1e-5));
    }

    private static float[][] random(int rows, int columns, long seed) {
        Random random = new Random(seed);
        float[][] matrix = new float[rows][columns];
        for (float[] row : matrix) {
            for (int i = 0; i < columns; i++) {
                row[i] = random.nextFloat(-1, 1);
            }
        }
        return matrix;
    }
}
