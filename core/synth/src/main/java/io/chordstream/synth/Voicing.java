package io.chordstream.synth;

import java.util.ArrayList;
import java.util.List;

/** Ways to spread a chord over an instrument. */
enum Voicing {
    /** Every chord tone once, within an octave, in whichever inversion the register gives. */
    CLOSE,
    /** The close voicing with its second note an octave higher. */
    OPEN,
    /** The bass note, a gap, and the chord above it with doublings, like the six strings of a guitar. */
    GUITAR,
    /** The bass note in octaves under a close voicing. */
    TWO_HANDS,
    /** Root, fifth and octave, as a distorted guitar plays under a band that supplies the third. */
    POWER;

    private static final int LOWEST_GUITAR_STRING = 40;
    private static final int LOWEST_LEFT_HAND = 34;
    private static final int FOURTH = 5;
    private static final int FIFTH = 7;
    private static final int NOTES_OF_A_THIRTEENTH = 7;

    /** Rising pitches. Voicings that are not tied to the bass start at or just above {@code floor}. */
    List<Integer> of(Span span, int floor) {
        PitchSet chord = fingered(span);
        return switch (this) {
            case CLOSE -> close(span, floor);
            case OPEN -> open(close(span, floor - 4));
            case GUITAR -> {
                int bass = Bassist.bassPitch(span, LOWEST_GUITAR_STRING);
                yield stack(List.of(bass), chord.between(bass + 5, Math.max(bass + 17, 67)));
            }
            case TWO_HANDS -> {
                int bass = Bassist.bassPitch(span, LOWEST_LEFT_HAND);
                int rightHand = Math.max(floor, bass + 13);
                yield stack(List.of(bass, bass + 12), chord.between(rightHand, rightHand + 11));
            }
            case POWER -> {
                int root = PitchSet.atOrAbove(
                        LOWEST_GUITAR_STRING, span.chord().root().pitchClass());
                boolean plain = chord.contains(root + FIFTH) && !isInverted(span);
                yield plain ? List.of(root, root + FIFTH, root + 12) : close(span, floor);
            }
        };
    }

    /** Nobody plays all seven notes of a thirteenth chord: the eleventh and the fifth are left out. */
    private static PitchSet fingered(Span span) {
        PitchSet chord = PitchSet.of(span.chord());
        int root = span.chord().root().pitchClass();
        return chord.size() < NOTES_OF_A_THIRTEENTH
                ? chord
                : chord.without(root + FOURTH).without(root + FIFTH);
    }

    /** A labelled inversion keeps its bass note lowest. */
    private static List<Integer> close(Span span, int floor) {
        PitchSet chord = fingered(span);
        if (!isInverted(span)) {
            List<Integer> pitches = chord.between(floor, floor + 11);
            return pitches.isEmpty() ? List.of(Bassist.bassPitch(span, floor)) : pitches;
        }
        int bass = Bassist.bassPitch(span, floor - 4);
        return stack(List.of(bass), chord.between(bass + 1, bass + 11));
    }

    private static boolean isInverted(Span span) {
        return span.chord().bassNote().pitchClass() != span.chord().root().pitchClass();
    }

    private static List<Integer> open(List<Integer> close) {
        List<Integer> pitches = new ArrayList<>(close);
        if (pitches.size() > 2) {
            pitches.add(pitches.remove(1) + 12);
        }
        return pitches;
    }

    private static List<Integer> stack(List<Integer> low, List<Integer> high) {
        List<Integer> pitches = new ArrayList<>(low);
        pitches.addAll(high);
        return pitches;
    }
}
