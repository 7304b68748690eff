package io.chordstream.features.bothchroma;

import io.chordstream.features.audio.Cancellation;
import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.time.Duration;
import java.util.function.Consumer;

/** Streams lines, with bounds on their length and their total, so that a small gzip file cannot fill the memory. */
final class BoundedLines {
    /** Room for the longest path, and 25 numbers at any precision. */
    private static final int LONGEST_LINE = 8192;

    /** The plugin writes about 5,000 characters for a second of audio. */
    private static final long CHARACTERS_PER_SECOND = 16_384;

    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final char DOS_END_OF_FILE = 0x1a;

    private final Reader reader;
    private final long maxCharacters;
    private final StringBuilder line = new StringBuilder();
    private int lineNumber = 1;
    private char previous;

    BoundedLines(Reader reader, Duration maxDuration) {
        this.reader = reader;
        maxCharacters = CHARACTERS_PER_SECOND * Math.min(Integer.MAX_VALUE, maxDuration.toSeconds() + 1);
    }

    /** Hands over each line that is not empty. A refusal gets the line's number in front. */
    void forEach(Consumer<String> consumer) throws IOException {
        char[] block = new char[LONGEST_LINE];
        long total = 0;
        try {
            for (int count = reader.read(block); count >= 0; count = reader.read(block)) {
                Cancellation.check();
                for (int i = 0; i < count; i++) {
                    take(block[i], consumer);
                }
                total += count;
                if (total > maxCharacters) {
                    throw new BadInputException(
                            "chroma-file-too-large",
                            "past " + maxCharacters + " characters, which is more than the limit on duration allows");
                }
            }
            endLine(consumer);
        } catch (BadInputException e) {
            throw e.at("line " + lineNumber);
        }
    }

    private void take(char c, Consumer<String> consumer) {
        if (c == '\r' || c == '\n') {
            endLine(consumer);
            lineNumber += c == '\n' && previous == '\r' ? 0 : 1;
        } else if (c == 0) {
            throw new BadInputException("not-text", "holds binary data, not text");
        } else if (line.length() == LONGEST_LINE) {
            throw new BadInputException(
                    "chroma-file-too-large", "longer than " + LONGEST_LINE + " characters, so not a row of chroma");
        } else if (c != BYTE_ORDER_MARK && c != DOS_END_OF_FILE) {
            line.append(c);
        }
        previous = c;
    }

    private void endLine(Consumer<String> consumer) {
        if (!line.isEmpty()) {
            consumer.accept(line.toString());
            line.setLength(0);
        }
    }
}
