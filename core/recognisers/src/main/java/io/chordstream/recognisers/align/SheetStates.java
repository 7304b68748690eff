package io.chordstream.recognisers.align;

import io.chordstream.music.Chord;
import io.chordstream.music.sheet.ChordSheet;
import io.chordstream.music.sheet.SheetChord;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Numbers the states of a sheet's HMM: its chords in order, and then two for each gap before, between and after the
 * lines that have chords. One is a rest, and the other a filler for music that the sheet leaves out. Having them at
 * every gap lets a path remember where in the sheet it was.
 */
public final class SheetStates {
    private final List<SheetChord> chords;
    private final int[] lineStarts;
    private final int[] sheetLineOfChord;

    public SheetStates(ChordSheet sheet) {
        chords = sheet.chords();
        sheetLineOfChord = IntStream.range(0, sheet.lines().size())
                .flatMap(line -> sheet.lines().get(line).chords().stream().mapToInt(chord -> line))
                .toArray();
        lineStarts = IntStream.rangeClosed(0, chords.size())
                .filter(i -> i == 0 || i == chords.size() || sheetLineOfChord[i] != sheetLineOfChord[i - 1])
                .toArray();
    }

    public int size() {
        return chords.size() + 2 * (lines() + 1);
    }

    /** The states below this number are the sheet's chords. */
    public int chords() {
        return chords.size();
    }

    public boolean isFiller(int state) {
        return state >= filler(0);
    }

    /** The chord as the sheet would sound: {@link Chord#NONE} for a rest and {@link Chord#UNKNOWN} for a filler. */
    public Chord chord(int state) {
        if (state < chords.size()) {
            return chords.get(state).sounding();
        }
        return isFiller(state) ? Chord.UNKNOWN : Chord.NONE;
    }

    SheetChord sheetChord(int state) {
        return chords.get(state);
    }

    /** The index, among all the sheet's lines, of the one that holds a chord. */
    int sheetLine(int state) {
        return sheetLineOfChord[state];
    }

    /** How many lines have chords. */
    int lines() {
        return lineStarts.length - 1;
    }

    int firstChord(int line) {
        return lineStarts[line];
    }

    int lastChord(int line) {
        return lineStarts[line + 1] - 1;
    }

    int rest(int beforeLine) {
        return chords.size() + beforeLine;
    }

    int filler(int beforeLine) {
        return chords.size() + lines() + 1 + beforeLine;
    }
}
