package io.chordstream.kernels;

/** Plain loops, in the shape that the JIT compiler vectorises: one index into whole arrays. */
final class ScalarKernel implements MatrixKernel {
    /** This many columns of four inputs stay in the first-level cache while every output takes its share of them. */
    private static final int TILE_COLUMNS = 1536;

    @Override
    public void multiplyAdd(float[][] weights, float[][] inputs, float[][] outputs) {
        int columns = outputs[0].length;
        for (int from = 0; from < columns; from += TILE_COLUMNS) {
            addTile(weights, inputs, outputs, 0, from, Math.min(columns, from + TILE_COLUMNS));
        }
    }

    /** For some columns of the outputs from {@code firstOutput} on. */
    static void addTile(float[][] weights, float[][] inputs, float[][] outputs, int firstOutput, int from, int to) {
        for (int k = 0; k < inputs.length; k += 4) {
            for (int o = firstOutput; o < outputs.length; o++) {
                if (k + 4 <= inputs.length) {
                    addFour(weights[o], inputs, k, outputs[o], from, to);
                } else {
                    addRest(weights[o], inputs, k, outputs[o], from, to);
                }
            }
        }
    }

    private static void addRest(float[] weights, float[][] inputs, int first, float[] output, int from, int to) {
        for (int k = first; k < inputs.length; k++) {
            float weight = weights[k];
            float[] input = inputs[k];
            for (int i = from; i < to; i++) {
                output[i] = Math.fma(weight, input[i], output[i]);
            }
        }
    }

    /** With more inputs or outputs at a time, JDK 17 no longer vectorises the loop. */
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
