package io.chordstream.events;

import io.chordstream.music.BadInputException;
import io.chordstream.text.PlainText;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/**
 * The topics of one pipeline, which share a prefix.
 *
 * @param maxRecordBytes bounds every record that is written. A larger value goes in {@linkplain Part parts}.
 */
public record Topics(String prefix, int maxRecordBytes) {
    public static final String DEFAULT_PREFIX = "chordstream.";
    public static final String SIZE_VARIABLE = "CHORDSTREAM_TOPICS_MAX_RECORD_SIZE";

    /** The lowest limit of any hosted broker. */
    public static final int LEAST_RECORD_BYTES = 1_000_000;

    private static final int MOST_RECORD_BYTES = 512 << 20;
    private static final Pattern SIZE = Pattern.compile("(\\d{1,10}) ?(?:([KM])(?:I?B)?)?");

    public Topics {
        if (!prefix.matches("[A-Za-z0-9._-]{0,200}")) {
            throw new BadInputException(
                    "bad-topic-prefix",
                    "The topic prefix " + PlainText.quote(prefix)
                            + " may hold only letters, digits, '.', '_' and '-'.");
        }
    }

    public Topics(String prefix) {
        this(prefix, Topic.MAX_RECORD_BYTES);
    }

    /** With the limit as {@link #SIZE_VARIABLE} gives it: in bytes, or such as {@code 8M} for 8 MiB. */
    public static Topics of(String prefix, String maxRecordSize) {
        Matcher size = SIZE.matcher(maxRecordSize.strip().toUpperCase(Locale.ROOT));
        long bytes = 0;
        if (size.matches()) {
            bytes = Long.parseLong(size.group(1))
                    << (size.group(2) == null ? 0 : size.group(2).equals("K") ? 10 : 20);
        }
        if (bytes < LEAST_RECORD_BYTES || bytes > MOST_RECORD_BYTES) {
            throw new BadInputException(
                    "bad-record-size",
                    "%s is %s. Give from %d bytes to 512M, such as 8M."
                            .formatted(SIZE_VARIABLE, PlainText.quote(maxRecordSize), LEAST_RECORD_BYTES));
        }
        return new Topics(prefix, (int) bytes);
    }

    public String name(Topic topic) {
        return prefix + topic.suffix();
    }

    public Optional<Topic> named(String name) {
        return Stream.of(Topic.values())
                .filter(topic -> name(topic).equals(name))
                .findAny();
    }

    /** A record of one of these topics, as the beginning of a chain or as an event within one. */
    public Request requestIn(ConsumerRecord<byte[], byte[]> record) {
        return named(record.topic()).filter(Topic::carriesEvents).isPresent()
                ? Request.following(record)
                : Request.first(record);
    }

    /** Whether a topic is one that Kafka Streams keeps for a service of this pipeline. */
    public boolean isInternal(String name) {
        return name.matches(Pattern.quote(prefix) + "[a-z]+-service-.*-(changelog|repartition)");
    }

    /** The same topics under a limit that may be lower. */
    public Topics cappedAt(int bytes) {
        return new Topics(prefix, Math.max(LEAST_RECORD_BYTES, Math.min(bytes, maxRecordBytes)));
    }
}
