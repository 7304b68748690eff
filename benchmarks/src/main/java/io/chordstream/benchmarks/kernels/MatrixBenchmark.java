package io.chordstream.benchmarks.kernels;

import io.chordstream.kernels.MatrixKernel;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The network's largest product: 80 outputs of 240 inputs, over the steps of four minutes. That is 50 MFLOP. */
@State(Scope.Thread)
public class MatrixBenchmark {
    private final MatrixKernel kernel = MatrixKernel.best();
    private final float[][] weights = random(80, 240);
    private final float[][] inputs = random(240, 1292);
    private final float[][] outputs = random(80, 1292);

    @Benchmark
    public float[][] scalar() {
        MatrixKernel.scalar().multiplyAdd(weights, inputs, outputs);
        return outputs;
    }

    @Benchmark
    @Fork(jvmArgsAppend = "--add-modules=jdk.incubator.vector")
    public float[][] vector() {
        kernel.multiplyAdd(weights, inputs, outputs);
        return outputs;
    }

    static float[][] random(int rows, int columns) {
        Random random = new Random(1);
        float[][] values = new float[rows][columns];
        for (float[] row : values) {
            for (int i = 0; i < columns; i++) {
                row[i] = (float) random.nextGaussian();
            }
        }
        return values;
    }
}
