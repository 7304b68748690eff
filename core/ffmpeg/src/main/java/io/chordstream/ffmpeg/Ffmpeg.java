package io.chordstream.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_ERROR_MAX_STRING_SIZE;
import static org.bytedeco.ffmpeg.global.avutil.AV_LOG_QUIET;
import static org.bytedeco.ffmpeg.global.avutil.av_log_set_level;
import static org.bytedeco.ffmpeg.global.avutil.av_strerror;

import java.nio.charset.StandardCharsets;
import org.bytedeco.ffmpeg.global.avformat;
import org.bytedeco.javacpp.Loader;

/** Loads the native libraries, and reads their status codes. */
final class Ffmpeg {
    private static boolean loaded;

    private Ffmpeg() {}

    /** Loads libavformat and the three libraries that it needs, and silences their log. */
    static synchronized void load() {
        if (loaded) {
            return;
        }
        try {
            Loader.load(avformat.class);
        } catch (LinkageError e) {
            throw new IllegalStateException(
                    "Cannot load the FFmpeg libraries. They are unpacked into ~/.javacpp, which must be writable and"
                            + " allow execution; -Dorg.bytedeco.javacpp.cachedir=DIR chooses another folder.",
                    e);
        }
        av_log_set_level(AV_LOG_QUIET);
        loaded = true;
    }

    /** Passes on the result of a call that no input should be able to fail. */
    static int require(int status, String action) {
        if (status < 0) {
            throw new IllegalStateException("FFmpeg could not " + action + ": " + describe(status));
        }
        return status;
    }

    static String describe(int status) {
        byte[] text = new byte[AV_ERROR_MAX_STRING_SIZE];
        av_strerror(status, text, text.length);
        return new String(text, StandardCharsets.US_ASCII).trim();
    }
}
