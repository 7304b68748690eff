package io.chordstream.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Guesses which name a user meant to type. */
public final class Suggestion {
    private static final int MOST_EDITS = 2;

    private Suggestion() {}

    /** A sentence to add to a refusal, with a space before it, or nothing if no name is close. */
    public static String among(Collection<String> names, String typed) {
        String text = typed.toLowerCase(Locale.ROOT);
        return names.stream()
                .filter(name -> Math.abs(name.length() - text.length()) <= MOST_EDITS)
                .filter(name -> edits(name, text) <= Math.min(MOST_EDITS, name.length() - 1))
                .min(Comparator.comparingInt(name -> edits(name, text)))
                .map(name -> " Did you mean " + name + "?")
                .orElse("");
    }

    /** The Levenshtein distance. */
    private static int edits(String a, String b) {
        int[] row = new int[b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            int diagonal = 0;
            for (int j = 0; j <= b.length(); j++) {
                int above = row[j];
                row[j] = i == 0 || j == 0
                        ? i + j
                        : Math.min(
                                diagonal + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1),
                                1 + Math.min(above, row[j - 1]));
                diagonal = above;
            }
        }
        return row[b.length()];
    }
}
