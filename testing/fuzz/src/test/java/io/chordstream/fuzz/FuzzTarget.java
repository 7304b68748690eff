package io.chordstream.fuzz;

import java.util.Locale;

/** What Jazzer calls. The property {@code chordstream.parser} names the {@link Parser}. */
public final class FuzzTarget {
    private static final Parser PARSER =
            Parser.valueOf(System.getProperty("chordstream.parser", "").toUpperCase(Locale.ROOT));

    private FuzzTarget() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        PARSER.read(bytes);
    }
}
