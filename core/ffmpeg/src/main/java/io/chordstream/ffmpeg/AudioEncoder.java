package io.chordstream.ffmpeg;

import java.nio.file.Path;

/** Writes audio files. */
@SuppressWarnings("DoNotCallSuggester")
public final class AudioEncoder {
    private AudioEncoder() {}

    public static void write(float[] mono, int sampleRate, Path file) {
        throw new UnsupportedOperationException("Encoding is not written yet");
    }
}
