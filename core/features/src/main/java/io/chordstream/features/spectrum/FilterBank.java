package io.chordstream.features.spectrum;

import java.util.List;

/** A sparse linear map from a spectrum to bands, each a weighted sum of neighbouring bins. */
public final class FilterBank {
    /** The weights of the bins from {@code firstBin} on. */
    public record Band(int firstBin, float[] weights) {
        float sum(float[] spectrum) {
            float sum = 0;
            for (int i = 0; i < weights.length; i++) {
                sum += weights[i] * spectrum[firstBin + i];
            }
            return sum;
        }
    }

    private final Band[] bands;

    public FilterBank(List<Band> bands) {
        this.bands = bands.toArray(Band[]::new);
    }

    /** A new array with a value for each band. */
    public float[] apply(float[] spectrum) {
        float[] sums = new float[bands.length];
        for (int band = 0; band < bands.length; band++) {
            sums[band] = bands[band].sum(spectrum);
        }
        return sums;
    }
}
