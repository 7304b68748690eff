package io.chordstream.streams;

import io.chordstream.events.ChromagramRecord;
import io.chordstream.streams.AnnotationChange.Part;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/**
 * The value of a record on the corpus topic. It holds the annotation files as they were published, so that the format does
 * not change with what a release can read from them.
 *
 * @param chromagrams a {@link ChromagramRecord}
 */
public record CorpusEntry(byte[] chromagrams, Map<Part, Annotation> annotations) {
    public static final String CONTENT_TYPE = "application/vnd.chordstream.corpus";

    /** Bass notes come from the chords. */
    public static final List<Part> PARTS = List.of(Part.CHORDS, Part.SHEET, Part.KEYS);

    private static final String MAGIC = "CSCO";

    /** A file, with its {@code kind} header. */
    public record Annotation(byte[] file, Optional<String> kind) {}

    public static CorpusEntry read(byte[] record) {
        Fields fields = Fields.read(MAGIC, record);
        Map<Part, Annotation> annotations = new EnumMap<>(Part.class);
        for (Part part : PARTS) {
            fields.bytes(nameOf(part))
                    .ifPresent(file ->
                            annotations.put(part, new Annotation(file, fields.text(nameOf(part) + "-kind"))));
        }
        return new CorpusEntry(
                fields.bytes("chromagrams").orElseThrow(() -> Fields.refusal("it has no chromagrams")), annotations);
    }

    public byte[] toBytes() {
        Fields fields = Fields.empty();
        fields.put("chromagrams", chromagrams);
        annotations.forEach((part, annotation) -> {
            fields.put(nameOf(part), annotation.file());
            annotation.kind().ifPresent(kind -> fields.put(nameOf(part) + "-kind", kind));
        });
        return fields.write(MAGIC);
    }

    public static String nameOf(Part part) {
        return part.name().toLowerCase(Locale.ROOT);
    }
}
