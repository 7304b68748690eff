package io.chordstream.features;

import io.chordstream.features.audio.Audio;
import java.util.Collection;
import java.util.function.DoubleConsumer;

/** Computes a track's features. */
public final class FeatureExtractor {
    private FeatureExtractor() {}

    public static TrackFeatures extract(Audio audio, Collection<FeatureSettings> settings) {
        return extract(audio, settings, fraction -> {});
    }

    @SuppressWarnings("DoNotCallSuggester")
    public static TrackFeatures extract(Audio audio, Collection<FeatureSettings> settings, DoubleConsumer progress) {
        throw new UnsupportedOperationException("Feature extraction is not written yet");
    }
}
