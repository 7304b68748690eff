package io.chordstream.synth;

/**
 * Mixes and masters an arrangement. Each part is rendered alone and measured, so the balance is the arranger's whatever
 * the soundfont. Every setting is drawn anew, because a model must not learn one studio.
 */
final class Mixer {
    /** Effects are set relative to this RMS level, which leaves room for the peaks. */
    private static final double MIX_DB = -20;

    private static final double GUITAR_CABINET_HZ = 3500;

    private Mixer() {}

    static float[] mix(Arrangement arrangement, Sounds sounds, int sampleCount, Dice dice) {
        float[] mix = new float[sampleCount];
        for (BandPart part : arrangement.parts()) {
            Effects.add(stem(part, sounds.play(part, sampleCount), dice), mix, 0);
        }
        Effects.setLevel(mix, MIX_DB);
        for (Arrangement.Passage passage : arrangement.noises()) {
            int first = Rendering.sampleAt(passage.start());
            int length = Rendering.sampleAt(passage.end()) - first;
            Effects.add(Effects.noise(length, MIX_DB - dice.uniform(3, 20), dice), mix, first);
        }
        addRoom(mix, dice);
        master(mix, dice);
        return mix;
    }

    private static float[] stem(BandPart part, float[] samples, Dice dice) {
        if (part.role() == BandPart.Role.DISTORTED_CHORDS) {
            Effects.setLevel(samples, dice.uniform(0, 14));
            Effects.saturate(samples);
            Effects.lowPass(samples, GUITAR_CABINET_HZ);
        }
        if (part.role() == BandPart.Role.VOICE) {
            Vowels.sing(samples, part.tones(), dice);
        }
        Effects.tilt(samples, dice.uniform(-3, 7));
        Effects.setLevel(samples, MIX_DB + part.levelDb());
        return samples;
    }

    private static void addRoom(float[] mix, Dice dice) {
        float[] room = Reverb.of(mix, dice.uniform(0.4, 2));
        // Engineers keep the bass out of the reverb.
        Effects.highPass(room, 250);
        Effects.setLevel(room, MIX_DB - dice.uniform(6, 18));
        Effects.add(room, mix, 0);
    }

    private static void master(float[] mix, Dice dice) {
        Effects.tilt(mix, dice.uniform(-6, 4));
        Effects.highPass(mix, dice.uniform(25, 90));
        Effects.setLevel(mix, MIX_DB);
        Effects.compress(mix, MIX_DB - dice.uniform(0, 8), dice.uniform(1.5, 4));
        double levelDb = dice.uniform(-22, -14);
        Effects.setLevel(mix, levelDb);
        Effects.add(Effects.noise(mix.length, levelDb - dice.uniform(32, 55), dice), mix, 0);
        Effects.saturate(mix);
    }
}
