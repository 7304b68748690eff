package io.chordstream.text;

/** Keeps users' text from acting as anything but text in a terminal, a log or an error message. */
public final class PlainText {
    private static final int QUOTE_LIMIT = 60;

    private PlainText() {}

    /** Writes control characters, line breaks and direction overrides as escapes. */
    public static String oneLine(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (isActive(c)) {
                safe.append(String.format("\\u%04x", (int) c));
            } else {
                safe.append(c);
            }
        }
        return safe.toString();
    }

    /** The text in quotation marks, on one line, and cut short if it is long. */
    public static String quote(String text) {
        boolean fits = text.codePointCount(0, text.length()) <= QUOTE_LIMIT;
        String shown = fits ? text : text.substring(0, text.offsetByCodePoints(0, QUOTE_LIMIT)) + "...";
        return '"' + oneLine(shown) + '"';
    }

    private static boolean isActive(char c) {
        return Character.isISOControl(c) || (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
    }
}
