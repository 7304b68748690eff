package io.chordstream.cli.kafka;

import io.chordstream.cli.options.Quantities;
import io.chordstream.events.Failure;
import io.chordstream.text.PlainText;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** Which failures to replay. A failure must pass every option that is given, and any one value of a repeated option. */
final class FailureFilter {
    @Option(names = "--code", paramLabel = "CODE", description = "Only failures with this code. Repeatable.")
    private List<String> codes = new ArrayList<>();

    @Option(names = "--track", paramLabel = "ID", description = "Only this track's. Repeatable.")
    private List<String> tracks = new ArrayList<>();

    @Option(
            names = "--since",
            paramLabel = "TIME",
            converter = Moment.class,
            description = "Only from this time on: 2026-03-01T12:00Z, a day in UTC, or how long ago, such as 2h.")
    private Instant since = Instant.EPOCH;

    @Option(names = "--until", paramLabel = "TIME", converter = Moment.class, description = "Only before this time.")
    private Instant until = Instant.MAX;

    Instant since() {
        return since;
    }

    boolean takes(Failure failure, Instant time) {
        return (codes.isEmpty() || codes.contains(failure.code()))
                && (tracks.isEmpty() || failure.track().filter(tracks::contains).isPresent())
                && !time.isBefore(since)
                && time.isBefore(until);
    }

    static final class Moment implements ITypeConverter<Instant> {
        @Override
        public Instant convert(String text) {
            try {
                if (!text.contains("-")) {
                    return Instant.now().minus(new Quantities.Time().convert(text));
                }
                return OffsetDateTime.parse(text.contains("T") ? text : text + "T00:00Z")
                        .toInstant();
            } catch (DateTimeException e) {
                throw new TypeConversionException(
                        PlainText.quote(text) + " is not a time such as 2026-03-01, 2026-03-01T12:00Z or 2h.");
            }
        }
    }
}
