package io.chordstream.synth;

import io.chordstream.music.Key;
import java.util.ArrayList;
import java.util.List;

/** Changes a {@link Singer}'s line in the ways that real melodies depart from their chords. */
final class Melodies {
    private static final PitchSet MINOR_PENTATONIC = new PitchSet(0b0100_1010_1001);
    private static final PitchSet MAJOR_PENTATONIC = new PitchSet(0b0010_1001_0101);
    private static final int MINOR_THIRD = 3;

    private Melodies() {}

    /** Mostly the key's minor pentatonic, whatever the chord, with its third bent part of the way to the major. */
    static List<Tone> blue(List<Tone> line, Chart chart, Dice dice) {
        double share = dice.uniform(0.5, 0.95);
        return line.stream()
                .map(tone -> {
                    if (!(chart.keys().at(tone.start()) instanceof Key.Tonal key) || !dice.chance(share)) {
                        return tone;
                    }
                    int tonic = key.tonic().pitchClass();
                    int pitch = MINOR_PENTATONIC.transposed(tonic).nearest(tone.pitch());
                    boolean bent = key.mode().isMajor() && Math.floorMod(pitch - tonic, 12) == MINOR_THIRD;
                    return tone.at(pitch, bent ? dice.uniform(0, 0.6) : 0);
                })
                .toList();
    }

    /** The key's own pentatonic, which a tune keeps to while the chords change under it. */
    static List<Tone> pentatonic(List<Tone> line, Chart chart, Dice dice) {
        return line.stream()
                .map(tone -> chart.keys().at(tone.start()) instanceof Key.Tonal key && dice.chance(0.6)
                        ? tone.at(
                                (key.mode().isMajor() ? MAJOR_PENTATONIC : MINOR_PENTATONIC)
                                        .transposed(key.tonic().pitchClass())
                                        .nearest(tone.pitch()),
                                0)
                        : tone)
                .toList();
    }

    /** A second voice about a third above or below, or a sixth below. */
    static List<Tone> harmony(List<Tone> line, List<Span> spans, Dice dice) {
        int interval = dice.pick(List.of(4, 4, -3, -3, -8, 5));
        List<Tone> voice = new ArrayList<>();
        for (Span span : spans) {
            for (Tone tone : line) {
                if (tone.middle() >= span.steps().get(0).start() && tone.middle() < span.end()) {
                    PitchSet chord = PitchSet.of(span.chord());
                    voice.add(tone.at(
                            (chord.contains(tone.pitch()) ? chord : PitchSet.scale(span))
                                    .nearest(tone.pitch() + interval),
                            0));
                }
            }
        }
        return voice;
    }

    /** Nobody sings or bows every note in tune, or with the same vibrato. */
    static List<Tone> loose(List<Tone> line, double deviationSemitones, Dice dice) {
        return line.stream()
                .map(tone -> tone.at(tone.pitch(), tone.offSemitones() + dice.spread(deviationSemitones))
                        .sung(tone.glideSemitones(), tone.vibratoSemitones() * dice.uniform(0.2, 1.2)))
                .toList();
    }
}
