package io.chordstream.featureservice;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.net.URI;
import java.util.Locale;
import java.util.Objects;

/** How uris appear in messages. A signed link holds its secret in the query, so that never does. */
final class Uris {
    private Uris() {}

    static String scheme(URI uri) {
        return Objects.requireNonNullElse(uri.getScheme(), "").toLowerCase(Locale.ROOT);
    }

    /** In quotation marks, and without user, password, query or fragment. */
    static String quote(URI uri) {
        String start = uri.getScheme() == null ? "" : uri.getScheme() + ":";
        String host = uri.getRawAuthority() == null
                ? ""
                : "//" + uri.getRawAuthority().replaceFirst(".*@", "");
        return PlainText.quote(start + host + Objects.requireNonNullElse(uri.getRawPath(), "..."));
    }

    static BadInputException notAllowed(URI uri) {
        return new BadInputException(
                "uri-not-allowed",
                "The uri " + quote(uri)
                        + " is not under an allowed prefix. Allow one with CHORDSTREAM_FEATURES_ALLOWED_URIS, or with up --allow-uri.");
    }

    static BadInputException notFound(URI uri) {
        return new BadInputException("file-not-found", "There is no file at " + quote(uri) + ". Check the uri.");
    }
}
