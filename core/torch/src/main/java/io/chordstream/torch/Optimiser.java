package io.chordstream.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDScope;
import ai.djl.training.optimizer.Optimizer;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/**
 * Muon (Jordan et al. 2024) for the hidden matrices, which DJL lacks, and DJL's Adam for the heads and biases. Muon makes
 * the momentum orthogonal, so that a step moves every direction of a matrix alike.
 */
final class Optimiser {
    private static final float MOMENTUM = 0.95f;
    private static final float WEIGHT_DECAY = 0.2f;

    // The quintic Newton-Schulz iteration, which takes every singular value to about 1.
    private static final int ORTHOGONALISING_STEPS = 5;
    private static final float[] QUINTIC = {3.4445f, -4.7750f, 2.0315f};

    /** Gives an orthogonal update the size of Adam's, so that one rate serves both. */
    private static final double ADAM_SCALE = 0.2;

    private final Weights weights;
    private final IntToDoubleFunction rateAt;
    private final Optimizer adam;
    private final Map<String, NDArray> momenta = new HashMap<>();
    private int step;

    Optimiser(Weights weights, IntToDoubleFunction rateAt) {
        this.weights = weights;
        this.rateAt = rateAt;
        adam = Optimizer.adam()
                .optLearningRateTracker((name, update) -> (float) rateAt.applyAsDouble(step))
                .optBeta2(0.99f)
                .build();
        weights.forEach((name, tensor) -> {
            if (tensor.getShape().dimension() == 2 && !name.startsWith("head.")) {
                momenta.put(name, tensor.zerosLike());
            }
        });
    }

    /** Moves the weights against their gradients, and clears those. */
    void update() {
        weights.forEach((name, tensor) -> {
            try (NDArray gradient = tensor.getGradient()) {
                NDArray momentum = momenta.get(name);
                if (momentum == null) {
                    adam.update(name, tensor, gradient);
                } else {
                    muon(tensor, gradient, momentum);
                }
                gradient.muli(0);
            }
        });
        step++;
    }

    @SuppressWarnings("try") // The scope frees every array that is made inside it.
    private void muon(NDArray matrix, NDArray gradient, NDArray momentum) {
        double rate = rateAt.applyAsDouble(step);
        try (NDScope scope = new NDScope()) {
            momentum.muli(MOMENTUM).addi(gradient);
            NDArray x = momentum.mul(MOMENTUM).addi(gradient);
            x.divi(x.norm().addi(1e-7f));
            for (int i = 0; i < ORTHOGONALISING_STEPS; i++) {
                NDArray gram = x.matMul(x.transpose());
                x = gram.matMul(gram)
                        .muli(QUINTIC[2])
                        .addi(gram.mul(QUINTIC[1]))
                        .matMul(x)
                        .addi(x.mul(QUINTIC[0]));
            }
            double size = ADAM_SCALE * Math.sqrt((double) Math.max(matrix.size(0), matrix.size(1)));
            matrix.muli(1 - rate * WEIGHT_DECAY).subi(x.muli(rate * size));
        }
    }
}
