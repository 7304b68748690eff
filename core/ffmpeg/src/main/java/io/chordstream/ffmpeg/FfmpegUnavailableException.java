package io.chordstream.ffmpeg;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The native libraries do not load on this system, so no audio can be decoded. The message says why, and what to do. */
public final class FfmpegUnavailableException extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    private static final Pattern OLD_LIBRARY =
            Pattern.compile("version `((?:GLIBC|GLIBCXX|CXXABI)_[\\d.]+)' not found");
    private static final Pattern MUSL = Pattern.compile("Error relocating|Error loading shared library");

    FfmpegUnavailableException(String message, @Nullable LinkageError failure) {
        super(message, failure);
    }

    /** JavaCPP ends by searching the library path, and the system's own complaint is a cause of that failure. */
    static String explain(Throwable failure) {
        String complaint = "";
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            complaint = Objects.requireNonNullElse(cause.getMessage(), complaint);
            Matcher old = OLD_LIBRARY.matcher(complaint);
            if (old.find()) {
                return unfit("This system is too old for the FFmpeg libraries: it lacks " + old.group(1) + ".");
            }
            if (MUSL.matcher(complaint).find()) {
                return unfit("The FFmpeg libraries do not run on musl, the C library of Alpine.");
            }
            if (complaint.contains("newer than running OS")) {
                return "This macOS is too old for the FFmpeg libraries (" + complaint + "). Update it.";
            }
        }
        return "Cannot load the FFmpeg libraries (" + complaint + "). They are unpacked into ~/.javacpp, which must be"
                + " writable and allow execution; -Dorg.bytedeco.javacpp.cachedir=DIR chooses another folder.";
    }

    private static String unfit(String fault) {
        return fault + " They need glibc 2.35 and the libstdc++ of GCC 11, as in Ubuntu 22.04, Debian 12 and later."
                + " Use such a system, or such a base image.";
    }
}
