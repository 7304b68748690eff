package io.chordstream.streams;

import io.chordstream.events.EventHeaders;
import io.chordstream.events.Request;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.HintedFile;
import io.chordstream.music.format.ReadingHints;
import io.chordstream.music.format.TimedAnnotation;
import java.util.Collections;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;

/**
 * What one annotation or prediction record does to its track. It replaces the parts that it holds and leaves the others, so
 * that a chord file and a key file combine. A tombstone withdraws the parts that its {@code kind} header names, or all.
 *
 * @param file empty for a tombstone
 * @param bytes the file as it was published, if it was, with what its headers say of its encoding and notation
 */
public record AnnotationChange(Set<Part> parts, Optional<AnnotationFile> file, Optional<byte[]> bytes) {
    /** What a track can have one of. */
    public enum Part {
        CHORDS,
        KEYS,
        BASS,
        SHEET
    }

    public AnnotationChange {
        Set<Part> ordered = EnumSet.noneOf(Part.class);
        ordered.addAll(parts);
        parts = Collections.unmodifiableSet(ordered);
    }

    /**
     * Reads a record, or reports why it cannot be read. The failure's stage is the topic's suffix, so every service that
     * reads the record gives the identical event.
     */
    public static Optional<AnnotationChange> read(
            Arrival arrival, Topics topics, AnnotationLimits limits, Consumer<ProducerRecord<byte[], byte[]>> report) {
        Request request = arrival.request();
        return new Failures(topics, arrival.topic().suffix()).attempt(request, () -> parse(request, limits), report);
    }

    /** Throws {@link BadInputException} where {@link #read} reports. */
    public static AnnotationChange parse(Request request, AnnotationLimits limits) {
        Optional<AnnotationKind> kind = request.header(EventHeaders.KIND).map(AnnotationKind::parse);
        if (request.payload()
                .filter(payload -> payload.size() > limits.maxBytes())
                .isPresent()) {
            throw new BadInputException(
                    "annotation-too-large",
                    "The file is past the limit of " + limits.maxBytes() + " bytes for an annotation.");
        }
        return request.value()
                .map(bytes -> new HintedFile(bytes, hintsOf(request)).toBytes())
                .map(bytes -> of(AnnotationFile.read(bytes, kind, limits), Optional.of(bytes)))
                .orElseGet(() -> new AnnotationChange(
                        kind.map(AnnotationChange::partsOf).orElse(EnumSet.allOf(Part.class)),
                        Optional.empty(),
                        Optional.empty()));
    }

    public static AnnotationChange of(AnnotationFile file) {
        return of(file, Optional.empty());
    }

    private static AnnotationChange of(AnnotationFile file, Optional<byte[]> bytes) {
        Set<Part> parts = EnumSet.noneOf(Part.class);
        if (file instanceof TimedAnnotation timed) {
            timed.chordRows().ifPresent(rows -> parts.add(Part.CHORDS));
            timed.bassRows().ifPresent(rows -> parts.add(Part.BASS));
            if (timed.keyRows().isPresent() || timed.wholeKey().isPresent()) {
                parts.add(Part.KEYS);
            }
        } else {
            parts.add(Part.SHEET);
        }
        return new AnnotationChange(parts, Optional.of(file), bytes);
    }

    private static ReadingHints hintsOf(Request request) {
        return ReadingHints.parse(request.header(EventHeaders.ENCODING), request.header(EventHeaders.NOTATION));
    }

    /** The parts that a file of this kind may hold. */
    public static Set<Part> partsOf(AnnotationKind kind) {
        return switch (kind) {
            case CHORDS -> EnumSet.of(Part.CHORDS);
            case KEYS -> EnumSet.of(Part.KEYS);
            case BASS -> EnumSet.of(Part.BASS);
            case LAB, JAMS -> EnumSet.of(Part.CHORDS, Part.KEYS, Part.BASS);
            case SHEET -> EnumSet.of(Part.SHEET);
        };
    }
}
