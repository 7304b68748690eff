package io.chordstream.benchmarks;

import io.chordstream.music.Chord;
import io.chordstream.music.Note;
import io.chordstream.music.Quality;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.sheet.ChordSheet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Makes sheets like those found online out of timed annotations: no times, no repeats, another key, some mistakes. */
final class NoisySheets {
    static final double USUAL_WRONG_SHARE = 0.05;

    private static final int CHORDS_IN_A_LINE = 4;

    private NoisySheets() {}

    /** The sheet of a song, with 5% of its chords wrong. The same id always gives the same sheet. */
    static ChordSheet of(String id, Timeline<Chord> truth) {
        return of(truth, USUAL_WRONG_SHARE, new Random(id.hashCode()));
    }

    /** The same, but in the key of the recording. */
    static ChordSheet atPitch(String id, Timeline<Chord> truth) {
        return of(truth, USUAL_WRONG_SHARE, 0, new Random(id.hashCode()));
    }

    static ChordSheet of(Timeline<Chord> truth, double wrongShare, Random random) {
        return of(truth, wrongShare, 1 + random.nextInt(11), random);
    }

    private static ChordSheet of(Timeline<Chord> truth, double wrongShare, int transposition, Random random) {
        List<Chord> played = truth.segments().stream()
                .map(Segment::label)
                .filter(Chord.Pitched.class::isInstance)
                .toList();
        return ChordSheet.of(distinctLines(played).stream()
                .map(line -> line.stream()
                        .map(chord -> random.nextDouble() < wrongShare ? mistaken(chord, random) : chord)
                        .map(chord -> chord.transpose(transposition))
                        .toList())
                .toList());
    }

    /** Annotations have no lines. A new one runs for four chords, or until an earlier full line comes round again. */
    private static List<List<Chord>> distinctLines(List<Chord> played) {
        Set<List<Chord>> lines = new LinkedHashSet<>();
        int start = 0;
        while (start < played.size()) {
            int end = start + 1;
            boolean isRepeat = lines.contains(fullLineAt(played, start));
            while (end < Math.min(start + CHORDS_IN_A_LINE, played.size())
                    && (isRepeat || !lines.contains(fullLineAt(played, end)))) {
                end++;
            }
            lines.add(played.subList(start, end));
            start = end;
        }
        return List.copyOf(lines);
    }

    private static List<Chord> fullLineAt(List<Chord> played, int start) {
        return played.subList(start, Math.min(start + CHORDS_IN_A_LINE, played.size()));
    }

    /** A major or minor chord on any other root. */
    private static Chord mistaken(Chord chord, Random random) {
        int root = ((Chord.Pitched) chord).root().pitchClass() + 1 + random.nextInt(11);
        return Chord.of(Note.of(root), random.nextBoolean() ? Quality.MAJ : Quality.MIN);
    }
}
