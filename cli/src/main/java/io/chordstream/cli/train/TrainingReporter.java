package io.chordstream.cli.train;

import io.chordstream.cli.console.Console;
import io.chordstream.learning.Progress;
import io.chordstream.music.BadInputException;
import java.util.Locale;
import java.util.function.DoubleConsumer;

/** Shows a training run on standard error. */
record TrainingReporter(Console console, DoubleConsumer bar) implements Progress {
    @Override
    public void reached(double share) {
        bar.accept(share);
    }

    @Override
    public void iterated(int iteration, double logLikelihoodPerFrame) {
        console.note(String.format(
                Locale.ROOT, "Baum-Welch iteration %d: log likelihood %.4f a frame", iteration, logLikelihoodPerFrame));
    }

    @Override
    public void leftOut(String track, BadInputException reason) {
        console.warn(track + ": left out (" + reason.code() + "). " + reason.getMessage());
    }
}
