package io.chordstream.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;

/**
 * Which piece of a larger value a record holds, from its headers {@code part: 2/5} and {@code part-of: SHA-256}. The parts
 * of a value lie in one partition, in any order and among other records, and each has all the headers.
 *
 * @param number from 1 to {@code count}
 * @param digest of the whole value
 */
public record Part(int number, int count, String digest) {
    /** Enough for the largest audio file in parts of a megabyte. */
    static final int MAX_COUNT = 10_000;

    private static final Pattern POSITION = Pattern.compile("([1-9]\\d{0,4})/([1-9]\\d{0,4})");
    private static final Pattern DIGEST = Pattern.compile("[0-9a-fA-F]{64}");

    /** Two requests may carry the same bytes at the same time. These tell their parts apart. */
    private static final List<String> DISTINGUISHING = List.of(
            EventHeaders.CORRELATION_ID,
            EventHeaders.ORIGIN,
            EventHeaders.MODEL,
            EventHeaders.VOCABULARY,
            EventHeaders.KIND,
            EventHeaders.ENCODING,
            EventHeaders.NOTATION,
            EventHeaders.SYSTEM);

    /** Nothing for a record that is whole. Headers that are malformed are refused. */
    static Optional<Part> in(Headers headers) {
        Optional<String> position = EventHeaders.text(headers, EventHeaders.PART);
        Optional<String> digest = EventHeaders.text(headers, EventHeaders.PART_OF);
        if (position.isEmpty() && digest.isEmpty()) {
            return Optional.empty();
        }
        Matcher numbers = POSITION.matcher(position.orElse(""));
        if (numbers.matches() && DIGEST.matcher(digest.orElse("")).matches()) {
            int number = Integer.parseInt(numbers.group(1));
            int count = Integer.parseInt(numbers.group(2));
            if (number <= count && count <= MAX_COUNT) {
                return Optional.of(new Part(number, count, digest.orElseThrow().toLowerCase(Locale.ROOT)));
            }
        }
        throw new BadInputException(
                "bad-part",
                "A part needs the header part, such as 2/5 with at most %d parts, and the header part-of, with the SHA-256 of the whole value in hexadecimal."
                        .formatted(MAX_COUNT));
    }

    /** The same for all the parts of one value under one key, and for no others. */
    String wholeId(String key, Headers headers) {
        return Digests.of(Stream.concat(
                        Stream.of(key, digest, String.valueOf(count)),
                        DISTINGUISHING.stream()
                                .map(name -> EventHeaders.text(headers, name).orElse("")))
                .toArray(String[]::new));
    }

    Headers addedTo(Headers headers) {
        return new RecordHeaders(headers.toArray())
                .add(EventHeaders.PART, (number + "/" + count).getBytes(UTF_8))
                .add(EventHeaders.PART_OF, digest.getBytes(UTF_8));
    }
}
