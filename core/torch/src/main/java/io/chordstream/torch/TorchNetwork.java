package io.chordstream.torch;

import static io.chordstream.recognisers.neural.NetworkShape.FOLDED_CHANNELS;
import static io.chordstream.recognisers.neural.NetworkShape.FRAMES_PER_STEP;
import static io.chordstream.recognisers.neural.NetworkShape.ROOTS;
import static io.chordstream.recognisers.neural.NetworkShape.STEPS_PER_COARSE_STEP;
import static io.chordstream.recognisers.neural.NetworkShape.TAPS;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.convolutional.Conv2d;
import ai.djl.nn.core.Linear;
import io.chordstream.recognisers.neural.Ear;
import io.chordstream.recognisers.neural.NetworkShape;
import io.chordstream.recognisers.neural.NetworkShape.Block;
import io.chordstream.recognisers.neural.SpectrumInput;
import java.util.List;
import java.util.function.UnaryOperator;

/** One pass through the network of {@link NetworkShape}. Activations go by row of the batch, step, root and channel. */
final class TorchNetwork {
    /**
     * Log posteriors by row and frame.
     *
     * @param chords then by chord state
     * @param basses logits instead, then by root and interval
     * @param keys by row and step instead, then by key state
     */
    record Heads(NDArray chords, NDArray basses, NDArray keys) {}

    /** On one thread, PyTorch gives a smaller batch of pointwise convolutions to a slow fallback instead of oneDNN. */
    private static final int LEAST_FAST_BATCH = 16;

    private final Weights weights;
    private final NDManager scratch;
    private final Precision precision;
    private final UnaryOperator<NDArray> dropout;

    /** By root and another root, then by the interval from the first up to the second: 1 where they agree. */
    private final NDArray intervals;

    /** All that it computes belongs to {@code scratch}. */
    TorchNetwork(Weights weights, NDManager scratch, Precision precision, UnaryOperator<NDArray> dropout) {
        this.precision = precision;
        this.weights = weights;
        this.scratch = scratch;
        this.dropout = dropout;
        float[] oneHot = new float[ROOTS * ROOTS * ROOTS];
        for (int pair = 0; pair < ROOTS * ROOTS; pair++) {
            oneHot[pair * ROOTS + Math.floorMod(pair % ROOTS - pair / ROOTS, ROOTS)] = 1;
        }
        intervals = precision.narrow(scratch.create(oneHot, new Shape(ROOTS * ROOTS, ROOTS)));
    }

    /** Takes the planes of each row, which all have one length. */
    Heads run(List<float[][]> planes, Inputs inputs) {
        NDArray input = weights.shape().ear() == Ear.SPECTRUM
                ? foldedNotes(precision.narrow(inputs.ofSpectrum(planes, scratch)))
                : precision.narrow(inputs.ofChroma(planes, scratch));
        long rows = input.size(0);
        long frames = FRAMES_PER_STEP * input.size(1);
        NDArray early = residualBlocks(NetworkShape.EARLY, across(NetworkShape.STEM, input));
        NDArray active = Activation.relu(residualBlocks(NetworkShape.LATE, withCoarseView(early)));

        NDArray noChord =
                head(NetworkShape.NO_CHORD, active).mean(new int[] {2}).reshape(rows, frames, 1);
        NDArray chords = head(NetworkShape.CHORD, active).transpose(0, 1, 3, 2).reshape(rows, frames, -1);
        NDArray basses = head(NetworkShape.BASS, active)
                .reshape(rows, -1, ROOTS, FRAMES_PER_STEP, ROOTS)
                .transpose(0, 1, 3, 2, 4)
                .reshape(rows, frames, ROOTS, ROOTS);
        NDArray keys = head(NetworkShape.KEY, active).transpose(0, 1, 3, 2).reshape(rows, -1, 2 * ROOTS);
        return new Heads(noChord.concat(chords, 2).logSoftmax(2), basses, keys.logSoftmax(2));
    }

    /** The twelve pitch classes are the groups of one convolution, since each has weights of its own for each octave. */
    private NDArray foldedNotes(NDArray taps) {
        NDArray notes = Activation.relu(pointwise(taps, matrix(NetworkShape.NOTE), bias(NetworkShape.NOTE), 1));
        NDArray byRegister = matrix(NetworkShape.FOLD)
                .reshape(FOLDED_CHANNELS, SpectrumInput.REGISTERS, -1)
                .transpose(1, 0, 2)
                .reshape(SpectrumInput.REGISTERS, -1);
        NDArray byOctave = precision
                .narrow(Inputs.registers(scratch))
                .matMul(byRegister)
                .reshape(ROOTS, SpectrumInput.OCTAVES, FOLDED_CHANNELS, -1)
                .transpose(0, 2, 1, 3)
                .reshape(ROOTS * FOLDED_CHANNELS, -1);
        NDArray steps = notes.reshape(taps.size(0), taps.size(1), 1, -1);
        return Activation.relu(
                        pointwise(steps, byOctave, bias(NetworkShape.FOLD).tile(ROOTS), ROOTS))
                .reshape(taps.size(0), taps.size(1), ROOTS, FOLDED_CHANNELS);
    }

    private NDArray withCoarseView(NDArray hidden) {
        NDArray grouped = hidden.reshape(hidden.size(0), -1, STEPS_PER_COARSE_STEP, ROOTS, hidden.size(3));
        NDArray means = grouped.mean(new int[] {2});
        NDArray change = residualBlocks(NetworkShape.COARSE, means).sub(means);
        return grouped.add(change.expandDims(2)).reshape(hidden.getShape());
    }

    private NDArray residualBlocks(List<Block> blocks, NDArray input) {
        NDArray hidden = input;
        for (Block block : blocks) {
            NDArray active = dropout.apply(Activation.relu(hidden));
            hidden = overTime(block, active).add(hidden).addi(across(block.across(), linear(block.summary(), active)));
        }
        return hidden;
    }

    /**
     * A dilation is an image that has so many steps side by side, which oneDNN convolves faster. The transposes only relabel
     * the axes, since it is fastest with the channels last in memory.
     */
    private NDArray overTime(Block block, NDArray active) {
        long channels = active.size(3);
        NDArray kernel =
                matrix(block.time()).reshape(channels, TAPS, 1, channels).transpose(0, 3, 1, 2);
        NDArray images = active.reshape(active.size(0), -1, (long) block.dilation() * ROOTS, channels);
        return Conv2d.conv2d(images.transpose(0, 3, 1, 2), kernel, bias(block.time()), new Shape(1, 1), new Shape(1, 0))
                .singletonOrThrow()
                .transpose(0, 2, 3, 1)
                .reshape(active.getShape());
    }

    /** A layer that reads every root, as one block-circulant matrix. */
    private NDArray across(String layer, NDArray input) {
        NDArray matrix = matrix(layer);
        long outputs = matrix.size(0);
        NDArray byInterval =
                matrix.reshape(outputs, ROOTS, -1).transpose(1, 0, 2).reshape(ROOTS, -1);
        NDArray circulant = intervals
                .matMul(byInterval)
                .reshape(ROOTS, ROOTS, outputs, -1)
                .transpose(0, 2, 1, 3)
                .reshape(ROOTS * outputs, -1);
        return pointwise(
                        input.reshape(input.size(0), input.size(1), 1, -1),
                        circulant,
                        bias(layer).tile(ROOTS),
                        1)
                .reshape(input.size(0), input.size(1), ROOTS, outputs);
    }

    private NDArray head(String layer, NDArray input) {
        return precision.widen(linear(layer, input));
    }

    private NDArray linear(String layer, NDArray input) {
        return Linear.linear(input, matrix(layer), bias(layer)).singletonOrThrow();
    }

    /** A product with a large matrix along the last axis. As a convolution it is three times as fast on AMD processors. */
    private static NDArray pointwise(NDArray input, NDArray matrix, NDArray bias, int groups) {
        NDArray images =
                input.reshape(LEAST_FAST_BATCH, 1, -1, groups * matrix.size(1)).transpose(0, 3, 1, 2);
        NDArray kernel = matrix.reshape(matrix.size(0), 1, 1, -1).transpose(0, 3, 1, 2);
        return Conv2d.conv2d(images, kernel, bias, new Shape(1, 1), new Shape(0, 0), new Shape(1, 1), groups)
                .singletonOrThrow()
                .transpose(0, 2, 3, 1)
                .reshape(input.size(0), input.size(1), input.size(2), -1);
    }

    private NDArray matrix(String layer) {
        return precision.narrow(weights.view(NetworkShape.weightsOf(layer), scratch));
    }

    private NDArray bias(String layer) {
        return precision.narrow(weights.view(NetworkShape.biasOf(layer), scratch));
    }
}
