package io.chordstream.synth;

/** What happens to music outside a good studio: a boxy room, a cheap microphone, an uneven tape, an overloaded input. */
final class Wear {
    private static final double LEVEL_DB = -18;

    private Wear() {}

    static void apply(float[] samples, Dice dice) {
        if (dice.chance(0.5)) {
            reflect(samples, dice);
        }
        if (dice.chance(0.25)) {
            poorMicrophone(samples, dice);
        }
        if (dice.chance(0.15)) {
            wow(samples, dice);
        }
        Effects.setLevel(samples, LEVEL_DB + (dice.chance(0.2) ? dice.uniform(6, 15) : 0));
        Effects.saturate(samples);
    }

    /** One early reflection, which combs the spectrum, or the slap of a tape echo. */
    private static void reflect(float[] samples, Dice dice) {
        boolean slap = dice.chance(0.2);
        int delay = Rendering.sampleAt(slap ? dice.uniform(0.08, 0.16) : dice.uniform(0.002, 0.025));
        float gain = (float) dice.uniform(0.15, slap ? 0.3 : 0.65);
        for (int i = samples.length - 1; i >= delay; i--) {
            samples[i] += gain * samples[i - delay];
        }
    }

    private static void poorMicrophone(float[] samples, Dice dice) {
        Effects.addResonance(
                samples.clone(),
                samples,
                0,
                samples.length,
                dice.uniform(300, 2500),
                dice.uniform(100, 500),
                dice.uniform(0.5, 3));
        Effects.highPass(samples, dice.uniform(100, 400));
        Effects.highPass(samples, dice.uniform(60, 250));
        Effects.lowPass(samples, dice.uniform(1500, 6000));
        Effects.setLevel(samples, LEVEL_DB);
        Effects.add(Effects.noise(samples.length, LEVEL_DB - dice.uniform(14, 35), dice), samples, 0);
    }

    /** The pitch wavers by up to 17 cents, and the time by 3 ms. */
    private static void wow(float[] samples, Dice dice) {
        double radiansPerSample = 2 * Math.PI * dice.uniform(0.5, 3) / Rendering.SAMPLE_RATE_HZ;
        double reach = dice.uniform(0.002, 0.01) / radiansPerSample;
        float[] steady = samples.clone();
        double sine = 0;
        double cosine = 1;
        for (int i = 0; i + 1 < samples.length; i++) {
            sine += radiansPerSample * cosine;
            cosine -= radiansPerSample * sine;
            double position = Math.max(0, Math.min(samples.length - 2, i + reach * sine));
            int whole = (int) position;
            samples[i] = steady[whole] + (float) (position - whole) * (steady[whole + 1] - steady[whole]);
        }
    }
}
