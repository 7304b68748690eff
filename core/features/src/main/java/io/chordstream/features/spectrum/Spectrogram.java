package io.chordstream.features.spectrum;

import io.chordstream.features.audio.Audio;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;

/** Magnitude spectra at a constant hop. Frame t is centred on sample {@code t * hopSamples()}. */
public interface Spectrogram {
    Audio audio();

    int hopSamples();

    int bins();

    /** Hands over each spectrum and its frame number, in order. The array is only lent, and must not be changed. */
    void forEach(ObjIntConsumer<float[]> consumer);

    /** The number of frames whose centre is within the audio, which is at least 1. */
    default int frames() {
        return (int) (audio().length() / hopSamples()) + 1;
    }

    default double hopSeconds() {
        return (double) hopSamples() / Audio.SAMPLE_RATE;
    }

    /** Reduces each spectrum to a new array, such as a chroma vector. */
    default float[][] map(Function<float[], float[]> reduction) {
        float[][] rows = new float[frames()][];
        forEach((spectrum, frame) -> rows[frame] = reduction.apply(spectrum));
        return rows;
    }
}
