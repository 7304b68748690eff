package io.chordstream.apiservice.routes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.chordstream.apiservice.index.Card;
import io.chordstream.apiservice.index.Sighting;
import io.chordstream.apiservice.index.Slot;
import io.chordstream.events.KafkaSettings;
import io.chordstream.events.RecordFetcher;
import io.chordstream.events.RecordSource;
import io.chordstream.music.BadInputException;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import jakarta.ws.rs.core.MediaType;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;

/** Fetches audio from its topic to disk, one record in memory at a time, so that a slow listener holds up nobody else. */
@Singleton
final class StoredAudio {
    private static final int SNIFFED_BYTES = 12;

    /**
     * A kind of file, by how it starts. The client's own word for it is not trusted.
     *
     * @param suffix empty unless every browser plays it
     */
    record Kind(Pattern start, String mediaType, String suffix) {
        Kind(String start, String mediaType, String suffix) {
            this(Pattern.compile(start, Pattern.DOTALL), mediaType, suffix);
        }
    }

    private static final List<Kind> KINDS = List.of(
            new Kind("RIFF....WAVE", "audio/wav", "wav"),
            new Kind("OggS", "audio/ogg", "ogg"),
            new Kind("fLaC", "audio/flac", "flac"),
            new Kind("\\xFF[\\xF0\\xF1\\xF8\\xF9]", "audio/aac", ""),
            new Kind("ID3|\\xFF[\\xE0-\\xFF]", "audio/mpeg", "mp3"),
            new Kind("....ftyp", "audio/mp4", "m4a"),
            new Kind("\\x1A\\x45\\xDF\\xA3", "audio/webm", ""),
            new Kind("FORM....AIF", "audio/aiff", ""),
            new Kind("", MediaType.APPLICATION_OCTET_STREAM, ""));

    private final RecordFetcher records;

    StoredAudio(KafkaSettings kafka) {
        this.records = new RecordFetcher(kafka.toMap());
    }

    /** A track's latest audio, unless that went by uri. */
    static Optional<Sighting> of(Card card) {
        return card.get(Slot.AUDIO)
                .filter(audio ->
                        audio.size() > 0 && !audio.facts().path("byUri").asBoolean());
    }

    /** Writes a range to a file, and tells what the whole is. Empty if the broker has dropped it. It blocks. */
    Optional<Kind> copy(Sighting audio, ByteRange range, Path file) {
        try (OutputStream out = Files.newOutputStream(file)) {
            Excerpt excerpt = new Excerpt(range, out);
            RecordSource untilDone = (partition, from, end, reader) ->
                    records.scan(partition, from, end, record -> reader.test(record) && !excerpt.isDone());
            try {
                audio.extent()
                        .forEachRecord(
                                untilDone,
                                record -> excerpt.take(Objects.requireNonNullElse(record.value(), new byte[0])));
            } catch (BadInputException unread) {
                // The parts after the range are never read, and so count as missing.
            }
            return KINDS.stream()
                    .filter(kind -> excerpt.isDone()
                            && kind.start().matcher(excerpt.head).lookingAt())
                    .findFirst();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @PreDestroy
    void close() {
        records.close();
    }

    /** Keeps one range of a value that goes by in pieces. */
    private static final class Excerpt {
        private final ByteRange range;
        private final OutputStream out;
        private String head = "";
        private long position;

        Excerpt(ByteRange range, OutputStream out) {
            this.range = range;
            this.out = out;
        }

        void take(byte[] piece) {
            if (position == 0) {
                head = new String(piece, 0, Math.min(SNIFFED_BYTES, piece.length), ISO_8859_1);
            }
            long from = Math.max(position, range.start());
            long to = Math.min(position + piece.length, range.end());
            try {
                if (from < to) {
                    out.write(piece, (int) (from - position), (int) (to - from));
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            position += piece.length;
        }

        boolean isDone() {
            return position >= range.end();
        }
    }
}
