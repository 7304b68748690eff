package io.chordstream.features.pitch;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.spectrum.Smoothing;

/**
 * A track's tuning, and where notes in that tuning sound.
 *
 * <p>Each steady peak is a vector whose angle is its place between two semitones. The tuning is the direction of their
 * sum over the track.
 *
 * @param tuningHz the frequency of A4, within a quarter tone of 440 Hz
 * @param tonality from 0 to 1, every {@link #HOP_SECONDS}
 */
public record Intonation(double tuningHz, float[] tonality) {
    public static final double HOP_SECONDS = (double) SteadyPeaks.HOP / Audio.SAMPLE_RATE;

    private static final double CONCERT_A_HZ = 440;
    private static final double RADIANS_PER_NEPER = 2 * Math.PI * 12 / Math.log(2);

    public float tonalityAt(double seconds) {
        return tonality[(int) Math.min(tonality.length - 1, Math.round(seconds / HOP_SECONDS))];
    }

    public static Intonation of(Audio audio) {
        SteadyPeaks steadyPeaks = new SteadyPeaks(audio);
        float[] x = new float[steadyPeaks.frames()];
        float[] y = new float[steadyPeaks.frames()];
        double[] sum = new double[2];
        steadyPeaks.forEach((t, peaks) -> {
            for (SteadyPeaks.Peak peak : peaks) {
                double angle = RADIANS_PER_NEPER * Math.log(peak.hz() / CONCERT_A_HZ);
                double dx = peak.salience() * Math.cos(angle);
                double dy = peak.salience() * Math.sin(angle);
                x[t] += (float) dx;
                y[t] += (float) dy;
                sum[0] += dx * Math.sqrt(peak.magnitude());
                sum[1] += dy * Math.sqrt(peak.magnitude());
            }
        });
        double tuning = Math.atan2(sum[1], sum[0]);
        float[] meanX = Smoothing.movingMean(x, 21);
        float[] meanY = Smoothing.movingMean(y, 21);
        float[] tonality = new float[x.length];
        for (int t = 0; t < x.length; t++) {
            double inTune = Math.max(0, meanX[t] * Math.cos(tuning) + meanY[t] * Math.sin(tuning));
            tonality[t] = (float) (inTune / (inTune + 0.15));
        }
        return new Intonation(CONCERT_A_HZ * Math.exp(tuning / RADIANS_PER_NEPER), tonality);
    }
}
