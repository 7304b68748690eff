package io.chordstream.features.audio;

import java.time.Duration;

/** The largest audio file, and the longest sound, that a decoder takes. */
public record AudioLimits(long maxBytes, Duration maxDuration) {
    /** 4 GiB and 3 hours. */
    public static final AudioLimits DEFAULT = new AudioLimits(4L << 30, Duration.ofHours(3));

    public AudioLimits {
        if (maxBytes <= 0 || maxDuration.isNegative() || maxDuration.isZero()) {
            throw new IllegalArgumentException(
                    "Audio limits must be positive, not " + maxBytes + " bytes and " + maxDuration);
        }
    }
}
