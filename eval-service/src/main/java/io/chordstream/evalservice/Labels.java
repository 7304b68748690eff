package io.chordstream.evalservice;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.music.Bass;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.streams.AnnotationChange.Part;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Timed labels as they are stored: a JSON object for each part, with rows of start, end and label. */
final class Labels {
    private Labels() {}

    /** One part of an annotation. Times keep all their bits. */
    static ObjectNode write(TimedAnnotation annotation, Part part) {
        ObjectNode json = Json.object();
        switch (part) {
            case CHORDS -> annotation.chordRows().ifPresent(rows -> json.setAll(writeChords(rows)));
            case BASS -> annotation.bassRows().ifPresent(rows -> writeRows(json.putArray("bass"), rows));
            case KEYS -> {
                annotation.keyRows().ifPresent(rows -> writeRows(json.putArray("keys"), rows));
                annotation.wholeKey().ifPresent(key -> json.put("wholeKey", key.toString()));
            }
            case SHEET -> throw new IllegalArgumentException("A sheet has no timed labels");
        }
        return json;
    }

    static ObjectNode writeChords(List<Segment<Chord>> rows) {
        ObjectNode json = Json.object();
        writeRows(json.putArray("chords"), rows);
        return json;
    }

    /** What some stored parts say together. */
    static TimedAnnotation combine(List<JsonNode> parts) {
        ObjectNode all = Json.object();
        parts.forEach(part -> all.setAll((ObjectNode) part));
        return new TimedAnnotation(
                readRows(all, "chords", Chord::parse),
                readRows(all, "keys", Key::parse),
                readRows(all, "bass", Bass::parse),
                Optional.ofNullable(all.path("wholeKey").textValue()).map(Key::parse),
                Map.of(),
                List.of());
    }

    private static void writeRows(ArrayNode array, List<? extends Segment<?>> rows) {
        rows.forEach(row ->
                array.addArray().add(row.start()).add(row.end()).add(row.label().toString()));
    }

    private static <T> Optional<List<Segment<T>>> readRows(JsonNode json, String field, Function<String, T> parse) {
        return Optional.ofNullable(json.get(field))
                .map(rows -> rows.valueStream()
                        .map(row -> new Segment<>(
                                row.get(0).doubleValue(),
                                row.get(1).doubleValue(),
                                parse.apply(row.get(2).textValue())))
                        .toList());
    }
}
