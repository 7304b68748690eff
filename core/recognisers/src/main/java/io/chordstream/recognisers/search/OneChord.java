package io.chordstream.recognisers.search;

import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.Transcription;
import java.util.Arrays;

/** Tells when a track is one chord, held or looped, which fits three major keys and as many minor ones. */
final class OneChord {
    private static final double LEAST_SHARE = 0.95;

    // A groove on one chord does have a key, which its tune and bass line show. They also leave the chord in some
    // doubt.
    private static final double SHORTEST_GROOVE_SECONDS = 20;
    private static final double SUREST_GROOVE = 0.7;

    private OneChord() {}

    /** In a short track, chords on one root count as one. The confidences are mean posteriors. */
    static boolean isAllOf(Transcription found) {
        double[] byRoot = new double[12];
        double sureSeconds = 0;
        for (int i = 0; i < found.confidences().size(); i++) {
            Segment<Chord> segment = found.chords().segments().get(i);
            if (segment.label() instanceof Chord.Pitched chord) {
                byRoot[chord.root().pitchClass()] += segment.durationSeconds();
                sureSeconds += found.confidences().get(i) * segment.durationSeconds();
            }
        }
        double seconds = Arrays.stream(byRoot).sum();
        double longest = Arrays.stream(byRoot).reduce(0, Math::max);
        return seconds < SHORTEST_GROOVE_SECONDS
                ? longest > LEAST_SHARE * seconds
                : found.chords().secondsByLabel(0, found.durationSeconds()).keySet().stream()
                                        .filter(Chord.Pitched.class::isInstance)
                                        .count()
                                == 1
                        && sureSeconds > SUREST_GROOVE * seconds;
    }
}
