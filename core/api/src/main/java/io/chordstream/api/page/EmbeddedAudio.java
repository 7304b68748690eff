package io.chordstream.api.page;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.ffmpeg.AudioEncoder;
import io.chordstream.ffmpeg.FfmpegDecoder;
import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** A recording as a data uri: the file itself if browsers play it, and otherwise a small mono copy in Opus. */
final class EmbeddedAudio {
    private static final Map<String, String> PLAYABLE = Map.of(
            "mp3", "audio/mpeg",
            "ogg", "audio/ogg",
            "opus", "audio/ogg",
            "flac", "audio/flac",
            "wav", "audio/wav",
            "m4a", "audio/mp4");

    /** A browser opens a page of this size without a long wait. */
    private static final long MOST_BYTES = 48 << 20;

    private static final AudioLimits COPY_LIMITS =
            new AudioLimits(AudioLimits.DEFAULT.maxBytes(), Duration.ofMinutes(45));

    private EmbeddedAudio() {}

    /** Empty for a chroma file, and for a recording that is too long to copy. */
    static Optional<String> uri(Path file) {
        String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
        String type = PLAYABLE.get(name.substring(name.lastIndexOf('.') + 1));
        try {
            return Optional.of(type != null && Files.size(file) <= MOST_BYTES ? uri(type, file) : opusCopy(file));
        } catch (BadInputException noAudioToEmbed) {
            return Optional.empty();
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot put " + file + " into the page: " + e.getMessage(), e);
        }
    }

    private static String opusCopy(Path file) throws IOException {
        Path copy = Files.createTempFile("chordstream", ".ogg");
        try (Audio audio = new FfmpegDecoder(COPY_LIMITS).decode(file)) {
            float[] samples = new float[(int) audio.length()];
            audio.read(0, samples);
            AudioEncoder.write(samples, Audio.SAMPLE_RATE, copy);
            return uri("audio/ogg", copy);
        } finally {
            Files.deleteIfExists(copy);
        }
    }

    private static String uri(String type, Path file) throws IOException {
        return "data:" + type + ";base64," + Base64.getEncoder().encodeToString(Files.readAllBytes(file));
    }
}
