package io.chordstream.music;

import org.jspecify.annotations.Nullable;

/**
 * A refusal of something that a user supplied. Trying the same input again gives the same refusal.
 *
 * <p>The message says what is wrong and what to do. It may quote the user's text, so whoever writes it to a terminal or
 * a log passes it through {@link io.chordstream.text.PlainText#oneLine}.
 */
public final class BadInputException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String code;

    /** Refuses with a {@linkplain #code code} and a message for people. */
    public BadInputException(String code, String message) {
        this(code, message, null);
    }

    /** Refuses because of a lower-level error. */
    public BadInputException(String code, String message, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
    }

    /** The kind of refusal for programs, in lower case with hyphens, such as {@code audio-too-long}. */
    public String code() {
        return code;
    }

    @Override
    public String getMessage() {
        return String.valueOf(super.getMessage());
    }

    /** The same refusal, with the place where it arose in front: a file name, or {@code line 12}. */
    public BadInputException at(String place) {
        return new BadInputException(code, place + ": " + getMessage(), getCause());
    }
}
