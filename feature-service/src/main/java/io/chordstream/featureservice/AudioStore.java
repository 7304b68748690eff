package io.chordstream.featureservice;

import io.chordstream.features.audio.Audio;
import io.chordstream.ffmpeg.FfmpegDecoder;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import java.net.URI;

/** Where the uris of one scheme lead. A new scheme is one such class, and one entry in {@link AudioIntake}. */
interface AudioStore {
    /** Refuses a uri outside the allowed prefixes before it opens anything. The caller closes the result. */
    Audio decode(URI uri, FfmpegDecoder decoder);

    static BadInputException notAllowed(URI uri) {
        return new BadInputException(
                "uri-not-allowed",
                "The uri " + PlainText.quote(uri.toString())
                        + " is not under an allowed prefix. Allow one with CHORDSTREAM_FEATURES_ALLOWED_URIS, or with up --allow-uri.");
    }
}
