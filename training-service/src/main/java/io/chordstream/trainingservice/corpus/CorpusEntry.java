package io.chordstream.trainingservice.corpus;

import io.chordstream.events.ChromagramRecord;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.learning.TrackLabels;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.streams.AnnotationChange.Part;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The value of a record on the corpus topic. It holds the annotation files as they were published, so that the format does
 * not change with what a release can read from them.
 *
 * @param chromagrams a {@link ChromagramRecord}
 */
record CorpusEntry(byte[] chromagrams, Map<Part, Annotation> annotations) {
    static final String CONTENT_TYPE = "application/vnd.chordstream.corpus";

    /** Bass notes come from the chords. */
    static final List<Part> PARTS = List.of(Part.CHORDS, Part.SHEET, Part.KEYS);

    private static final String MAGIC = "CSCO";

    /** A file, with its {@code kind} header. */
    record Annotation(byte[] file, Optional<String> kind) {}

    static CorpusEntry read(byte[] record) {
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

    byte[] toBytes() {
        Fields fields = Fields.empty();
        fields.put("chromagrams", chromagrams);
        annotations.forEach((part, annotation) -> {
            fields.put(nameOf(part), annotation.file());
            annotation.kind().ifPresent(kind -> fields.put(nameOf(part) + "-kind", kind));
        });
        return fields.write(MAGIC);
    }

    /** A file gives only the part that it stands under: the keys of a JAMS file may have been replaced since. */
    LabelledTrack toTrack(String id, AnnotationLimits limits) {
        return new TrackLabels(
                        labelsIn(Part.CHORDS, limits).chords(),
                        labelsIn(Part.SHEET, limits).sheet(),
                        labelsIn(Part.KEYS, limits).keys())
                .on(id, ChromagramRecord.read(chromagrams))
                .orElseThrow(() -> Fields.refusal("it has no chords"));
    }

    static String nameOf(Part part) {
        return part.name().toLowerCase(Locale.ROOT);
    }

    private TrackLabels labelsIn(Part part, AnnotationLimits limits) {
        return TrackLabels.of(Stream.ofNullable(annotations.get(part))
                .map(each -> AnnotationFile.read(each.file(), each.kind().map(AnnotationKind::parse), limits))
                .toList());
    }
}
