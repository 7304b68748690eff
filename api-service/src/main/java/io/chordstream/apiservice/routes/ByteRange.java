package io.chordstream.apiservice.routes;

import io.chordstream.apiservice.Problem;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The bytes from {@code start} up to, but not including, {@code end}. */
record ByteRange(long start, long end) {
    private static final Pattern ONE_RANGE = Pattern.compile("bytes=(?:(\\d{1,18})-(\\d{1,18})?|-(\\d{1,18}))");

    /** Reads a Range header. One that is malformed, or asks for several ranges, is ignored, as RFC 9110 allows. */
    static Optional<ByteRange> parse(String header, long size) {
        Matcher parts = ONE_RANGE.matcher(header.strip());
        if (!parts.matches()) {
            return Optional.empty();
        }
        long start = parts.group(3) == null
                ? Long.parseLong(parts.group(1))
                : Math.max(0, size - Long.parseLong(parts.group(3)));
        if (start >= size) {
            throw new Problem(416, "bad-range", "The audio has " + size + " bytes.")
                    .withHeader("Content-Range", "bytes */" + size);
        }
        long end = parts.group(2) == null ? size : Math.min(size, Long.parseLong(parts.group(2)) + 1);
        return Optional.of(new ByteRange(start, end)).filter(range -> start < end);
    }

    long length() {
        return end - start;
    }
}
