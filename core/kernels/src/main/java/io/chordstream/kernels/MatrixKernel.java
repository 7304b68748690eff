package io.chordstream.kernels;

/**
 * Multiplies matrices whose rows are separate arrays. Every version adds the same fused products in the same order, so
 * labels do not depend on which one a JVM has.
 */
public interface MatrixKernel {
    /** The Vector API's version if the JVM has {@code --add-modules jdk.incubator.vector}, and else the scalar one. */
    static MatrixKernel best() {
        return ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()
                ? VectorKernel.ifWideEnough()
                : scalar();
    }

    static MatrixKernel scalar() {
        return new ScalarKernel();
    }

    /**
     * Adds {@code weights[o][k] * inputs[k][i]} to {@code outputs[o][i]} for every o, k and i. All the rows of inputs and
     * outputs have one length, and no output is also an input.
     */
    void multiplyAdd(float[][] weights, float[][] inputs, float[][] outputs);
}
