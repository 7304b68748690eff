package io.chordstream.ffmpeg;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;

/** Decodes audio files. */
@SuppressWarnings("DoNotCallSuggester")
public final class FfmpegDecoder {
    private final AudioLimits limits;

    public FfmpegDecoder(AudioLimits limits) {
        this.limits = limits;
    }

    public Audio decode(Path file) {
        return decode(file, fraction -> {});
    }

    public Audio decode(Path file, DoubleConsumer progress) {
        throw new UnsupportedOperationException("Decoding is not written yet: " + limits);
    }

    public Audio decode(byte[] fileBytes) {
        throw new UnsupportedOperationException("Decoding is not written yet");
    }
}
