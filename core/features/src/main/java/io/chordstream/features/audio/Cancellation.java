package io.chordstream.features.audio;

import java.util.concurrent.CancellationException;

/** Lets an interrupt stop a long pass over audio. The thread stays interrupted. */
public final class Cancellation {
    private Cancellation() {}

    /** Throws {@link CancellationException} if this thread has been interrupted. */
    public static void check() {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("Interrupted while processing audio");
        }
    }
}
