package io.chordstream.api.page;

import io.chordstream.features.ChromaLayout;
import io.chordstream.features.Chromagram;
import io.chordstream.features.Chromas;

/** A chromagram as pixels: columns at even times, each with a byte for every pitch class from C. */
final class ChromaImage {
    private static final double COLUMNS_PER_SECOND = 10;

    /** Browsers refuse a much wider canvas. */
    private static final int MOST_COLUMNS = 16_000;

    private ChromaImage() {}

    /** Empty for features that are not by pitch class. */
    static byte[] of(Chromagram chromagram) {
        ChromaLayout layout = Chromas.layout(chromagram.settings());
        if (!layout.hasPitchClasses()) {
            return new byte[0];
        }
        int columns = (int) Math.min(MOST_COLUMNS, Math.ceil(chromagram.durationSeconds() * COLUMNS_PER_SECOND));
        byte[] pixels = new byte[12 * columns];
        for (int column = 0; column < columns; column++) {
            int frame = chromagram.frameAt((column + 0.5) / columns * chromagram.durationSeconds());
            float[] chroma = layout.pitchClasses(chromagram.values()[frame]);
            float greatest = Float.MIN_NORMAL;
            for (float value : chroma) {
                greatest = Math.max(greatest, value);
            }
            for (int pitchClass = 0; pitchClass < 12; pitchClass++) {
                pixels[12 * column + pitchClass] = (byte) (255 * Math.max(0, chroma[pitchClass]) / greatest);
            }
        }
        return pixels;
    }
}
