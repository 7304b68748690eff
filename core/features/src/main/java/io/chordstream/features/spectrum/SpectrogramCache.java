package io.chordstream.features.spectrum;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.Cancellation;
import java.util.HashMap;
import java.util.Map;
import java.util.function.ObjIntConsumer;

/**
 * Lets the chromagrams of one track share equal spectrograms, within a fixed amount of memory. One that does not fit is
 * streamed again for each reader.
 */
public final class SpectrogramCache {
    /** 48 MB: the STFT and several constant-Q transforms of a six-minute song. */
    private static final long BUDGET_VALUES = 12_000_000;

    private final Map<Spectrogram, Spectrogram> kept = new HashMap<>();
    private long usedValues;

    /** A spectrogram with the same frames as {@code source}. */
    public Spectrogram share(Spectrogram source) {
        long values = (long) source.frames() * source.bins();
        if (!kept.containsKey(source) && usedValues + values <= BUDGET_VALUES) {
            usedValues += values;
            kept.put(source, new Kept(source.audio(), source.hopSamples(), source.bins(), source.map(float[]::clone)));
        }
        return kept.getOrDefault(source, source);
    }

    private record Kept(Audio audio, int hopSamples, int bins, float[][] spectra) implements Spectrogram {
        @Override
        public void forEach(ObjIntConsumer<float[]> consumer) {
            for (int t = 0; t < spectra.length; t++) {
                Cancellation.check();
                consumer.accept(spectra[t], t);
            }
        }
    }
}
