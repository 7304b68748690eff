package io.chordstream.kernels;

/** A layer of a network has a matrix of {@code outputs} rows, and a bias for each row. */
public record LayerSize(int outputs, int inputs) {
    /** The name of a layer's matrix among a network's arrays. */
    public static String weightsOf(String layer) {
        return layer + ".weights";
    }

    public static String biasOf(String layer) {
        return layer + ".bias";
    }
}
