package io.chordstream.torch;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.training.GradientCollector;
import io.chordstream.kernels.WeightFile;
import io.chordstream.recognisers.method.Parameters;
import java.nio.file.Files;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/** One run of gradient descent. A step's random choices come from the seed and its number alone, so a run can resume. */
final class TrainingRun {
    private static final int CHECKPOINTS = 20;
    private static final String STEPS_DONE = "steps-done";

    private final Lesson lesson;
    private final Course course;
    private final Precision precision;

    TrainingRun(Lesson lesson, Course course, Precision precision) {
        this.lesson = lesson;
        this.course = course;
        this.precision = precision;
    }

    Parameters run(Optional<Parameters> start, NDManager owner, TorchTrainer.Listener listener) {
        Optional<Parameters> saved =
                course.checkpoint().filter(Files::exists).map(WeightFile::read).map(Parameters::new);
        Weights weights = new Weights(
                lesson.layers(),
                saved.or(() -> start).orElseGet(() -> Weights.random(lesson.layers(), dice(-1))),
                owner);
        Optimiser optimiser = new Optimiser(weights, saved.orElseGet(() -> new Parameters(Map.of())));
        int done = saved.map(state -> (int) state.get(STEPS_DONE, 1)[0]).orElse(0);
        while (done < course.steps()) {
            float loss;
            try (NDManager scratch = owner.newSubManager()) {
                loss = gatherGradients(weights, scratch, dice(done));
            }
            optimiser.update(done, course.rateAt(done));
            done++;
            if (course.checkpoint().isPresent()
                    && (done % Math.max(1, course.steps() / CHECKPOINTS) == 0 || done == course.steps())) {
                Map<String, float[]> state = new HashMap<>(optimiser.state());
                state.putAll(weights.parameters().arrays());
                state.put(STEPS_DONE, new float[] {done});
                WeightFile.write(state, course.checkpoint().get());
            }
            listener.stepped(done, loss);
        }
        return weights.parameters();
    }

    private Random dice(int step) {
        return new Random(new SplittableRandom((course.seed() << 32) + step).nextLong());
    }

    private float gatherGradients(Weights weights, NDManager scratch, Random random) {
        UnaryOperator<NDArray> dropout = course.dropout() > 0 ? active -> dropOut(active, random) : active -> active;
        try (GradientCollector collector = scratch.getEngine().newGradientCollector()) {
            NDArray loss = lesson.loss(new Pass(weights, scratch, precision, dropout), random);
            collector.backward(loss);
            return loss.getFloat();
        }
    }

    private NDArray dropOut(NDArray active, Random random) {
        Shape size = new Shape(active.size(0), 1, 1, active.size(3));
        float[] mask = new float[(int) size.size()];
        for (int i = 0; i < mask.length; i++) {
            mask[i] = random.nextFloat() < course.dropout() ? 0 : (float) (1 / (1 - course.dropout()));
        }
        return active.mul(precision.narrow(active.getManager().create(mask, size)));
    }
}
