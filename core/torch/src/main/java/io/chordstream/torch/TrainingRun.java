package io.chordstream.torch;

import static io.chordstream.recognisers.neural.NetworkShape.FRAMES_PER_STEP;
import static io.chordstream.recognisers.neural.NetworkShape.ROOTS;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.TrainingJob;
import io.chordstream.recognisers.neural.NetworkInput;
import io.chordstream.recognisers.neural.NetworkShape;
import io.chordstream.recognisers.neural.NeuralOptions;
import io.chordstream.torch.Excerpts.Row;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** One run of gradient descent. Every random choice comes from the job's seed. */
final class TrainingRun {
    private static final int ROWS = 8;
    private static final double PEAK_RATE = 0.004;

    /** Low enough that a model is still itself after a few passes over a handful of songs. */
    private static final double ADAPTING_RATE = 0.0001;

    private static final double WARM_UP_SHARE = 0.03;

    /** The share of channels that a block does not see, for a whole row and all its roots. */
    private static final float DROPOUT = 0.15f;

    private final TrainingJob job;
    private final Random random;
    private final Excerpts excerpts;
    private final Objective objective;

    TrainingRun(TrainingJob job) {
        this.job = job;
        random = new Random(job.seed());
        excerpts = new Excerpts(
                job.corpus().examples().stream()
                        .flatMap(example -> Song.of(example).stream())
                        .toList(),
                random);
        objective = new Objective(new ChordStates(job.setup().vocabulary()));
    }

    Parameters run(NDManager owner) {
        NetworkShape shape = NetworkShape.of(job.setup());
        boolean adapting = job.start().isPresent();
        double epochs = job.setup().get(adapting ? NeuralOptions.ADAPT_EPOCHS : NeuralOptions.EPOCHS);
        int steps = (int) Math.ceil(epochs * excerpts.totalFrames() / (ROWS * Excerpts.FRAMES));
        double peakRate = adapting ? ADAPTING_RATE : PEAK_RATE;
        Weights weights = new Weights(shape, job.start().orElseGet(() -> Weights.random(shape, random)), owner);
        Optimiser optimiser = new Optimiser(weights, step -> peakRate * triangle((step + 0.5) / steps));
        for (int step = 0; step < steps; step++) {
            try (NDManager scratch = owner.newSubManager()) {
                gatherGradients(weights, scratch);
            }
            optimiser.update();
            job.reached((step + 1.0) / steps);
        }
        return weights.parameters();
    }

    /** By row, step, pitch class and plane. */
    static NDArray input(List<float[][]> rows, NDManager scratch) {
        int steps = rows.get(0).length / FRAMES_PER_STEP;
        Shape shape = new Shape(rows.size(), steps, ROOTS, NetworkInput.STEP_PLANES);
        float[] values = new float[(int) shape.size()];
        int at = 0;
        for (float[][] planes : rows) {
            for (int step = 0; step < steps; step++) {
                for (int pitchClass = 0; pitchClass < ROOTS; pitchClass++) {
                    for (int plane = 0; plane < NetworkInput.STEP_PLANES; plane++) {
                        values[at++] = NetworkInput.stepValue(planes, step, pitchClass, plane);
                    }
                }
            }
        }
        return scratch.create(values, shape);
    }

    private void gatherGradients(Weights weights, NDManager scratch) {
        List<Row> rows = Stream.generate(excerpts::next).limit(ROWS).toList();
        NDArray input = input(rows.stream().map(Row::planes).toList(), scratch);
        try (GradientCollector collector = scratch.getEngine().newGradientCollector()) {
            collector.backward(objective.loss(new TorchNetwork(weights, scratch, this::dropOut).run(input), rows));
        }
    }

    private NDArray dropOut(NDArray active) {
        Shape shape = new Shape(active.size(0), 1, 1, active.size(3));
        float[] mask = new float[(int) shape.size()];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = random.nextFloat() < DROPOUT ? 0 : 1 / (1 - DROPOUT);
        }
        return active.mul(active.getManager().create(mask, shape));
    }

    /** The learning rate rises quickly, and falls to nothing at the end. */
    private static double triangle(double progress) {
        return Math.min(progress / WARM_UP_SHARE, (1 - progress) / (1 - WARM_UP_SHARE));
    }
}
