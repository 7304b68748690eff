package io.chordstream.api.page;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.chordstream.music.Chord;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How a chord is played on each instrument, as {@code diagrams.js} draws it. A fretted one may have no grip for it. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record Diagrams(@Nullable Fretted guitar, @Nullable Fretted ukulele, Piano piano) {
    record Fretted(long effort, List<Integer> frets) {}

    /** The keys are in close position over the bass, as semitones above the C below it. */
    record Piano(List<Integer> keys, List<String> notes) {}

    static Diagrams of(Chord.Pitched chord) {
        int bass = chord.bassNote().pitchClass();
        Stream<Integer> above = chord.degrees().stream()
                .map(degree -> bass + Math.floorMod(chord.root().pitchClass() + degree.interval() - bass, 12));
        return new Diagrams(
                on(Fingerboard.GUITAR, chord),
                on(Fingerboard.UKULELE, chord),
                new Piano(
                        Stream.concat(Stream.of(bass), above)
                                .distinct()
                                .sorted()
                                .toList(),
                        chord.degrees().stream()
                                .map(degree -> chord.root().plus(degree).toString())
                                .toList()));
    }

    private static @Nullable Fretted on(Fingerboard board, Chord.Pitched chord) {
        return board.grip(chord)
                .map(grip -> new Fretted(Math.round(grip.effort()), grip.frets()))
                .orElse(null);
    }
}
