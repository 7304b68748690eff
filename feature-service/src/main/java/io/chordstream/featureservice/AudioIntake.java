package io.chordstream.featureservice;

import io.chordstream.events.AudioReference;
import io.chordstream.events.Request;
import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.ffmpeg.FfmpegDecoder;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import java.net.URI;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** Decodes the audio that a record holds or names, within the limits. */
final class AudioIntake {
    private final long maxRecordBytes;
    private final FfmpegDecoder decoder;
    private final Map<String, AudioStore> storesByScheme;

    AudioIntake(FeatureServiceSettings settings) {
        maxRecordBytes = settings.maxRecordSize().asLongValue();
        decoder = new FfmpegDecoder(new AudioLimits(settings.maxAudioSize().asLongValue(), settings.maxDuration()));
        List<URI> allowed = settings.allowedUris().orElse(List.of());
        storesByScheme = Map.of("file", new FileStore(withScheme("file", allowed)));
        for (URI prefix : allowed) {
            if (!storesByScheme.containsKey(schemeOf(prefix))) {
                throw new IllegalArgumentException(
                        "The allowed prefix " + prefix + " must have one of the schemes " + storesByScheme.keySet());
            }
        }
    }

    /** The caller closes the result. */
    Audio decode(Request request) {
        byte[] value = request.value()
                .filter(bytes -> bytes.length > 0)
                .orElseThrow(() -> new BadInputException(
                        "audio-empty", "The record has no value. Give an audio file's bytes, or {\"uri\": \"...\"}."));
        if (value.length > maxRecordBytes) {
            throw new BadInputException(
                    "record-too-large",
                    String.format(
                            Locale.ROOT,
                            "The record has %,d bytes, and the limit for audio in a record is %,d. Send it by uri.",
                            value.length,
                            maxRecordBytes));
        }
        return AudioReference.in(value).map(reference -> fetch(reference.uri())).orElseGet(() -> decoder.decode(value));
    }

    private Audio fetch(URI uri) {
        AudioStore store = storesByScheme.get(schemeOf(uri));
        if (store == null) {
            throw new BadInputException(
                    "uri-not-allowed",
                    "The uri " + PlainText.quote(uri.toString()) + " must have one of the schemes "
                            + storesByScheme.keySet() + ".");
        }
        return store.decode(uri, decoder);
    }

    private static List<URI> withScheme(String scheme, List<URI> uris) {
        return uris.stream().filter(uri -> schemeOf(uri).equals(scheme)).toList();
    }

    private static String schemeOf(URI uri) {
        return Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
    }
}
