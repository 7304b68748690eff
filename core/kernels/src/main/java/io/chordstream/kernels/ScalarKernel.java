package io.chordstream.kernels;

/** Plain loops, in the shape that the JIT compiler vectorises: one index into whole arrays. */
final class ScalarKernel implements MatrixKernel {
    /** This many columns of a few hundred inputs stay in the second-level cache. */
    private static final int TILE_COLUMNS = 512;

    @Override
    public void multiplyAdd(float[][] weights, float[][] inputs, float[][] outputs) {
        int columns = outputs[0].length;
        for (int from = 0; from < columns; from += TILE_COLUMNS) {
            for (int o = 0; o < outputs.length; o++) {
                addRow(weights[o], inputs, outputs[o], from, Math.min(columns, from + TILE_COLUMNS));
            }
        }
    }

    static void addRow(float[] weights, float[][] inputs, float[] output, int from, int to) {
        int k = 0;
        for (; k + 4 <= inputs.length; k += 4) {
            addFour(weights, inputs, k, output, from, to);
        }
        for (; k < inputs.length; k++) {
            float weight = weights[k];
            float[] input = inputs[k];
            for (int i = from; i < to; i++) {
                output[i] = Math.fma(weight, input[i], output[i]);
            }
        }
    }

    private static void addFour(float[] weights, float[][] inputs, int k, float[] output, int from, int to) {
        float w0 = weights[k];
        float w1 = weights[k + 1];
        float w2 = weights[k + 2];
        float w3 = weights[k + 3];
        float[] x0 = inputs[k];
        float[] x1 = inputs[k + 1];
        float[] x2 = inputs[k + 2];
        float[] x3 = inputs[k + 3];
        for (int i = from; i < to; i++) {
            output[i] = Math.fma(w3, x3[i], Math.fma(w2, x2[i], Math.fma(w1, x1[i], Math.fma(w0, x0[i], output[i]))));
        }
    }
}
