package io.chordstream.music.sheet;

import io.chordstream.music.Chord;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of chord names, with any bar lines, repeat signs and remarks between them. */
final class ChordRow {
    /** A bar line, a remark in brackets, or a word. A dash between two chords parts them. */
    private static final Pattern TOKEN =
            Pattern.compile(":?\\|++(?:[:.]|\\d>?)?(?:\\|:)?|\\((?![A-G][^a-z]|[A-G][bm])[^()|]{0,60}+\\)"
                    + "|(?:(?!:\\||[-–~](?=[A-G])|(?<=\\))\\()[^\\s|])++|\\([^\\s|()]{0,40}+\\)?");

    private static final Pattern ORNAMENT = Pattern.compile("[-–—/\\\\_.,:;*~>^()]++|\\(.*\\)|\\d/\\d");

    /** Chord names that are words too. */
    private static final Set<String> WORDS =
            Set.of("Go", "Do", "Bo", "Co", "Ao", "Fo", "Ami", "Emi", "Ebb", "Des", "Dis", "Bis", "Ges");

    private final List<SheetChord> chords = new ArrayList<>();
    private final List<String> strangers = new ArrayList<>();
    private final Deque<Integer> barStarts = new ArrayDeque<>(List.of(0));
    private final int mostChords;
    private int repeatStart;
    private int repeatTimes;
    private int names;
    private int words;
    private boolean hasSymbol;
    private boolean startsWithStranger;

    private ChordRow(int mostChords) {
        this.mostChords = mostChords;
    }

    /**
     * Reads a line. Repeat signs are written out only until there are more than {@code mostChords}.
     *
     * @param lastRepeatTimes the number after a repeat sign that ends the line, or 1
     */
    static ChordRow of(String line, int lastRepeatTimes, int mostChords) {
        ChordRow row = new ChordRow(mostChords);
        Matcher token = TOKEN.matcher(line);
        while (token.find()) {
            row.repeatTimes = token.end() == line.length() ? Math.max(2, lastRepeatTimes) : 2;
            row.read(token.group(), token.start());
        }
        return row;
    }

    List<SheetChord> chords() {
        return chords;
    }

    /** The words that are neither chords nor signs. */
    List<String> strangers() {
        return strangers;
    }

    /** "A day" and "Go Go Go" are lyrics. Among other words, chords must prevail and be more than bare letters. */
    boolean isChords() {
        if (names == words) {
            return false;
        }
        int lead = names - words - strangers.size();
        return strangers.isEmpty() || (hasSymbol && lead >= (startsWithStranger ? 1 : 0)) || lead >= 2;
    }

    private void read(String token, int column) {
        if (token.contains("|")) {
            barLine(token, column);
        } else if (token.equals("%") || token.equals("%%")) {
            repeatBars(token.length(), column);
        } else {
            ChordName.parse(token).ifPresentOrElse(chord -> name(token, column, chord), () -> other(token));
        }
    }

    private void name(String token, int column, Chord chord) {
        chords.add(SheetChord.at(column, chord));
        names++;
        String bare = token.replaceAll("[,.!?']", "");
        words += WORDS.contains(bare) ? 1 : 0;
        hasSymbol |= bare.length() > 1 && !WORDS.contains(bare) && !bare.equals("Am");
    }

    private void other(String token) {
        if (!ORNAMENT.matcher(token).matches()) {
            startsWithStranger |= names == 0;
            strangers.add(token);
        }
    }

    private void barLine(String token, int column) {
        int repeatEnd = chords.size();
        for (int i = 1; token.startsWith(":") && i < repeatTimes; i++) {
            repeat(repeatStart, repeatEnd, column);
        }
        if (token.startsWith(":") || token.endsWith(":")) {
            repeatStart = chords.size();
        }
        if (barStarts.getFirst() < chords.size()) {
            barStarts.push(chords.size());
        }
    }

    private void repeatBars(int bars, int column) {
        int start = barStarts.stream()
                .limit(bars + 1L)
                .reduce((later, earlier) -> earlier)
                .orElseThrow();
        repeat(start, barStarts.getFirst(), column);
    }

    private void repeat(int from, int to, int column) {
        for (int i = from; i < to && chords.size() <= mostChords; i++) {
            chords.add(SheetChord.at(column, chords.get(i).written()));
        }
    }
}
