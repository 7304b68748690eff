package io.chordstream.kernels;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/**
 * Keeps a tile of eight outputs by two vectors in registers while it runs through the inputs. With AVX-512 that is half as fast
 * again as a tile of four, and with AVX2 as fast. Each vector has its own variable, since one in an array would be allocated.
 */
final class VectorKernel implements MatrixKernel {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int TILE_ROWS = 8;

    /** With fewer lanes the processor has no vector unit that the API can use, and it would emulate one. */
    static MatrixKernel ifWideEnough() {
        return LANES >= 4 ? new VectorKernel() : new ScalarKernel();
    }

    @Override
    public void multiplyAdd(float[][] weights, float[][] inputs, float[][] outputs) {
        int columns = outputs[0].length;
        int tiledColumns = columns - columns % (2 * LANES);
        int tiledRows = outputs.length - outputs.length % TILE_ROWS;
        for (int column = 0; column < tiledColumns; column += 2 * LANES) {
            for (int o = 0; o < tiledRows; o += TILE_ROWS) {
                addTile(weights, inputs, outputs, o, column);
            }
        }
        ScalarKernel.addTile(weights, inputs, outputs, tiledRows, 0, tiledColumns);
        ScalarKernel.addTile(weights, inputs, outputs, 0, tiledColumns, columns);
    }

    private static void addTile(float[][] weights, float[][] inputs, float[][] outputs, int o, int left) {
        int right = left + LANES;
        float[] w0 = weights[o];
        float[] w1 = weights[o + 1];
        float[] w2 = weights[o + 2];
        float[] w3 = weights[o + 3];
        float[] w4 = weights[o + 4];
        float[] w5 = weights[o + 5];
        float[] w6 = weights[o + 6];
        float[] w7 = weights[o + 7];
        FloatVector left0 = FloatVector.fromArray(SPECIES, outputs[o], left);
        FloatVector left1 = FloatVector.fromArray(SPECIES, outputs[o + 1], left);
        FloatVector left2 = FloatVector.fromArray(SPECIES, outputs[o + 2], left);
        FloatVector left3 = FloatVector.fromArray(SPECIES, outputs[o + 3], left);
        FloatVector left4 = FloatVector.fromArray(SPECIES, outputs[o + 4], left);
        FloatVector left5 = FloatVector.fromArray(SPECIES, outputs[o + 5], left);
        FloatVector left6 = FloatVector.fromArray(SPECIES, outputs[o + 6], left);
        FloatVector left7 = FloatVector.fromArray(SPECIES, outputs[o + 7], left);
        FloatVector right0 = FloatVector.fromArray(SPECIES, outputs[o], right);
        FloatVector right1 = FloatVector.fromArray(SPECIES, outputs[o + 1], right);
        FloatVector right2 = FloatVector.fromArray(SPECIES, outputs[o + 2], right);
        FloatVector right3 = FloatVector.fromArray(SPECIES, outputs[o + 3], right);
        FloatVector right4 = FloatVector.fromArray(SPECIES, outputs[o + 4], right);
        FloatVector right5 = FloatVector.fromArray(SPECIES, outputs[o + 5], right);
        FloatVector right6 = FloatVector.fromArray(SPECIES, outputs[o + 6], right);
        FloatVector right7 = FloatVector.fromArray(SPECIES, outputs[o + 7], right);
        for (int k = 0; k < inputs.length; k++) {
            FloatVector x = FloatVector.fromArray(SPECIES, inputs[k], left);
            FloatVector y = FloatVector.fromArray(SPECIES, inputs[k], right);
            FloatVector w = FloatVector.broadcast(SPECIES, w0[k]);
            left0 = w.fma(x, left0);
            right0 = w.fma(y, right0);
            w = FloatVector.broadcast(SPECIES, w1[k]);
            left1 = w.fma(x, left1);
            right1 = w.fma(y, right1);
            w = FloatVector.broadcast(SPECIES, w2[k]);
            left2 = w.fma(x, left2);
            right2 = w.fma(y, right2);
            w = FloatVector.broadcast(SPECIES, w3[k]);
            left3 = w.fma(x, left3);
            right3 = w.fma(y, right3);
            w = FloatVector.broadcast(SPECIES, w4[k]);
            left4 = w.fma(x, left4);
            right4 = w.fma(y, right4);
            w = FloatVector.broadcast(SPECIES, w5[k]);
            left5 = w.fma(x, left5);
            right5 = w.fma(y, right5);
            w = FloatVector.broadcast(SPECIES, w6[k]);
            left6 = w.fma(x, left6);
            right6 = w.fma(y, right6);
            w = FloatVector.broadcast(SPECIES, w7[k]);
            left7 = w.fma(x, left7);
            right7 = w.fma(y, right7);
        }
        left0.intoArray(outputs[o], left);
        left1.intoArray(outputs[o + 1], left);
        left2.intoArray(outputs[o + 2], left);
        left3.intoArray(outputs[o + 3], left);
        left4.intoArray(outputs[o + 4], left);
        left5.intoArray(outputs[o + 5], left);
        left6.intoArray(outputs[o + 6], left);
        left7.intoArray(outputs[o + 7], left);
        right0.intoArray(outputs[o], right);
        right1.intoArray(outputs[o + 1], right);
        right2.intoArray(outputs[o + 2], right);
        right3.intoArray(outputs[o + 3], right);
        right4.intoArray(outputs[o + 4], right);
        right5.intoArray(outputs[o + 5], right);
        right6.intoArray(outputs[o + 6], right);
        right7.intoArray(outputs[o + 7], right);
    }
}
