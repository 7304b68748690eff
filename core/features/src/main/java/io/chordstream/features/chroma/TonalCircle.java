package io.chordstream.features.chroma;

/**
 * The three circles of the tonal centroid (Harte, Sandler and Gasser 2006), on which pitch classes that share chords lie
 * close together. A centroid holds a sine and a cosine for each, in this order.
 */
public enum TonalCircle {
    FIFTHS(7 * Math.PI / 6, 1),
    MINOR_THIRDS(3 * Math.PI / 2, 1),
    MAJOR_THIRDS(2 * Math.PI / 3, 0.5);

    private static final TonalCircle[] ALL = values();

    private final double radiansPerSemitone;
    private final double radius;

    TonalCircle(double radiansPerSemitone, double radius) {
        this.radiansPerSemitone = radiansPerSemitone;
        this.radius = radius;
    }

    /** The mean position of twelve pitch classes from C, weighted by their values. Silence is at the centre. */
    public static float[] centroid(float[] chroma) {
        float[] centroid = new float[2 * ALL.length];
        double total = Double.MIN_NORMAL;
        for (float value : chroma) {
            total += value;
        }
        for (int circle = 0; circle < ALL.length; circle++) {
            for (int pitchClass = 0; pitchClass < 12; pitchClass++) {
                double weight = ALL[circle].radius * chroma[pitchClass] / total;
                double angle = ALL[circle].radiansPerSemitone * pitchClass;
                centroid[2 * circle] += (float) (weight * Math.sin(angle));
                centroid[2 * circle + 1] += (float) (weight * Math.cos(angle));
            }
        }
        return centroid;
    }

    /** Turns each circle of a centroid by its angle for so many semitones. */
    public static void transpose(float[] in, int semitones, float[] out) {
        for (int circle = 0; circle < ALL.length; circle++) {
            double sine = Math.sin(ALL[circle].radiansPerSemitone * semitones);
            double cosine = Math.cos(ALL[circle].radiansPerSemitone * semitones);
            out[2 * circle] = (float) (in[2 * circle] * cosine + in[2 * circle + 1] * sine);
            out[2 * circle + 1] = (float) (in[2 * circle + 1] * cosine - in[2 * circle] * sine);
        }
    }
}
