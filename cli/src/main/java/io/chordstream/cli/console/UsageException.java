package io.chordstream.cli.console;

import io.chordstream.music.BadInputException;
import java.util.function.Supplier;

/** The options cannot work, whatever the inputs hold. It is thrown before any work, and gives exit status 2. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public UsageException(String message) {
        super(message);
    }

    private UsageException(BadInputException refusal) {
        super(refusal.getMessage(), refusal);
    }

    /** Interprets options, and treats a refusal of them as wrong usage. */
    public static <T> T checking(Supplier<T> interpretation) {
        try {
            return interpretation.get();
        } catch (BadInputException e) {
            throw new UsageException(e);
        }
    }
}
