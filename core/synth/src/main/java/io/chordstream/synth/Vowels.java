package io.chordstream.synth;

import java.util.List;

/** Sings words on a sustained sound: each note gets the two lowest formants of some vowel, and many a consonant's hiss. */
final class Vowels {
    /** The first and second formants of the vowels in beat, bet, bat, father, bought and boot, in Hz. */
    private static final double[][] FORMANTS = {
        {290, 2300}, {560, 1900}, {720, 1750}, {750, 1150}, {570, 860}, {320, 900}
    };

    private static final double BANDWIDTH_HZ = 160;
    private static final float DRY_SHARE = 0.25f;
    private static final double CONSONANT_SECONDS = 0.06;

    private Vowels() {}

    static void sing(float[] samples, List<Tone> tones, Dice dice) {
        Effects.setLevel(samples, 0);
        float[] hiss = Effects.noise(Rendering.sampleAt(CONSONANT_SECONDS), -6, dice);
        float[] dry = samples.clone();
        for (int i = 0; i < samples.length; i++) {
            samples[i] *= DRY_SHARE;
        }
        for (Tone tone : tones) {
            int first = Math.min(samples.length, Rendering.sampleAt(tone.start()));
            int end = Math.min(samples.length, Rendering.sampleAt(tone.end()));
            for (double formantHz : FORMANTS[dice.between(0, FORMANTS.length - 1)]) {
                Effects.addResonance(dry, samples, first, end, formantHz * dice.uniform(0.9, 1.15), BANDWIDTH_HZ, 1);
            }
            if (dice.chance(0.4)) {
                Effects.add(hiss, samples, first);
            }
        }
    }
}
