package io.chordstream.synth;

import java.util.ArrayList;
import java.util.List;

/** A melody in phrases, with scoops, glides and vibrato. It is what most misleads a recogniser in real songs. */
final class Singer {
    /** The share of notes drawn from the whole scale. The others are chord tones. */
    private static final double SCALE_SHARE = 0.5;

    private static final List<String> RHYTHMS =
            List.of("x.xxx.x.", "xxxxx...", "x..xx.x.", "x.x.x...", "xx.xx.xx", "x...x.xx", "x.....xx", "x.xx.x..");
    private static final int WIDEST_STEP = 4;

    private final Dice dice;
    private final int centre;
    private final double vibratoSemitones;
    private int pitch;

    private Singer(Dice dice) {
        this.dice = dice;
        centre = dice.between(57, 72);
        vibratoSemitones = dice.uniform(0.1, 0.55);
        pitch = centre;
    }

    static List<Tone> play(List<Span> spans, Dice dice) {
        return new Singer(dice).play(spans);
    }

    private List<Tone> play(List<Span> spans) {
        List<Tone> tones = new ArrayList<>();
        double phraseStart = 0;
        double phraseEnd = dice.uniform(2, 5);
        for (Span span : spans) {
            for (Span.Hit hit : span.hits(dice.pick(RHYTHMS))) {
                if (hit.start() >= phraseEnd) {
                    phraseStart = hit.start() + dice.uniform(0.3, 1.5);
                    phraseEnd = phraseStart + dice.uniform(2, 6);
                }
                if (hit.start() >= phraseStart) {
                    tones.add(sing(hit, span));
                }
            }
        }
        return tones;
    }

    private Tone sing(Span.Hit hit, Span span) {
        int previous = pitch;
        // A random walk that is pulled back towards the middle of the voice.
        int aim = previous + (centre - previous) / 3 + dice.between(-WIDEST_STEP, WIDEST_STEP);
        PitchSet choices = dice.chance(SCALE_SHARE) ? PitchSet.scale(span) : PitchSet.of(span.chord());
        pitch = choices.nearest(aim);
        double glide = dice.chance(0.5)
                ? Math.max(-WIDEST_STEP, Math.min(WIDEST_STEP, previous - pitch))
                : dice.uniform(-1, 0.2);
        return Tone.humanised(hit.start(), hit.end(), pitch, 98, dice).sung(glide, vibratoSemitones);
    }
}
