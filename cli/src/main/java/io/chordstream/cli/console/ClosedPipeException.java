package io.chordstream.cli.console;

import java.io.IOException;

/** Nobody reads standard output any more, so the command stops without a word. */
public final class ClosedPipeException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ClosedPipeException(IOException cause) {
        super(cause);
    }
}
