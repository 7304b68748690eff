package io.chordstream.recognisers.neural;

import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.TrainingJob;

/** Fits the layers of {@link NetworkShape}. It is a service, so that what only decodes needs no training engine. */
public interface NetworkTrainer {
    /** The job's examples and parameters are those of this one network. */
    Parameters train(NetworkShape shape, TrainingJob job);
}
