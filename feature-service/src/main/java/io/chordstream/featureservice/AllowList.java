package io.chordstream.featureservice;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URI;
import java.net.URLDecoder;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The prefixes of one scheme that has hosts. A uri is under one if host and port are the same, and its path starts with
 * the same whole segments. Servers differ in how they tidy a path, so one that any of them might read as a step upwards
 * is refused, and is not tidied here.
 */
final class AllowList {
    private static final Pattern ESCAPE = Pattern.compile("%([0-9A-Fa-f]{2})");

    /** Servers have been known to decode twice. A path that is escaped deeper than this is no honest one. */
    private static final int MAX_DECODINGS = 4;

    /** Dots as a segment, also after a backslash or before a path parameter; or a control or undecodable character. */
    private static final Pattern ESCAPING = Pattern.compile("[/\\\\]\\.[. ]*([/\\\\;?#]|$)|[\\p{Cntrl}\\x{FFFD}]");

    private final List<URI> prefixes;

    AllowList(List<URI> prefixes) {
        for (URI prefix : prefixes) {
            if (!isPlain(prefix) || prefix.getRawQuery() != null || prefix.getRawFragment() != null) {
                throw new IllegalArgumentException("The allowed prefix " + Uris.quote(prefix)
                        + " must be a host or bucket and a plain path, with no user and no query.");
            }
        }
        this.prefixes = List.copyOf(prefixes);
    }

    boolean allows(URI uri) {
        return isPlain(uri) && prefixes.stream().anyMatch(prefix -> isUnder(uri, prefix));
    }

    private static boolean isUnder(URI uri, URI prefix) {
        List<String> path = segments(uri);
        List<String> start = segments(prefix);
        // The key "music" is not in the folder "music/", but the folder is in the prefix "music".
        int fewestSegments = start.size() + (prefix.getRawPath().endsWith("/") ? 1 : 0);
        return origin(uri).equals(origin(prefix))
                && path.size() >= fewestSegments
                && path.subList(0, start.size()).equals(start);
    }

    private static String origin(URI uri) {
        String origin = Uris.scheme(uri) + "://" + uri.getRawAuthority().toLowerCase(Locale.ROOT);
        return origin.replaceFirst("^(https://.*):443$", "$1");
    }

    private static List<String> segments(URI uri) {
        return Stream.of(uri.getRawPath().split("/")).map(AllowList::decode).toList();
    }

    private static boolean isPlain(URI uri) {
        if (uri.getRawAuthority() == null || !uri.getRawAuthority().matches("[\\w.:\\[\\]-]+")) {
            return false;
        }
        String path = uri.getPath();
        for (int decodings = 0; decodings < MAX_DECODINGS; decodings++) {
            if (ESCAPING.matcher(Normalizer.normalize(path, Normalizer.Form.NFKC))
                    .find()) {
                return false;
            }
            if (!ESCAPE.matcher(path).find()) {
                return true;
            }
            // Byte by byte, since a name such as "100%ab" is no UTF-8 when it is decoded once too often.
            path = ESCAPE.matcher(path)
                    .replaceAll(escape ->
                            Matcher.quoteReplacement(Character.toString(Integer.parseInt(escape.group(1), 16))));
        }
        return false;
    }

    private static String decode(String rawSegment) {
        return URLDecoder.decode(rawSegment.replace("+", "%2B"), UTF_8);
    }
}
