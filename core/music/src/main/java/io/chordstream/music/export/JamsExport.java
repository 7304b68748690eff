package io.chordstream.music.export;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.music.Analysis;
import io.chordstream.music.Bass;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Segment;
import java.util.List;
import java.util.Locale;

/** An analysis as a JAMS document (Humphrey et al. 2014), on one line. */
public final class JamsExport {
    private static final String JAMS_VERSION = "0.3.4";

    private final Analysis analysis;
    private final ObjectNode document = JsonNodeFactory.instance.objectNode();

    private JamsExport(Analysis analysis) {
        this.analysis = analysis;
    }

    public static String write(Analysis analysis) {
        JamsExport jams = new JamsExport(analysis);
        jams.metadata();
        jams.chords();
        jams.keys();
        jams.bass();
        jams.rhythm();
        return jams.document.toString();
    }

    private void metadata() {
        document.putObject("file_metadata")
                .put("title", analysis.track())
                .put("duration", analysis.transcription().durationSeconds())
                .put("jams_version", JAMS_VERSION);
        document.putObject("sandbox").put("tuning_hz", analysis.tuningHz());
    }

    private void chords() {
        ObjectNode annotation = annotation("chord");
        List<Segment<Chord>> chords = analysis.transcription().chords().segments();
        for (int i = 0; i < chords.size(); i++) {
            observation(annotation, chords.get(i))
                    .put("value", chords.get(i).label().toString())
                    .put("confidence", analysis.transcription().confidences().get(i));
        }
    }

    private void keys() {
        ObjectNode annotation = annotation("key_mode");
        for (Segment<Key> key : analysis.transcription().keys().segments()) {
            String name = key.label() instanceof Key.Tonal tonal
                    ? tonal.tonic() + ":" + tonal.mode().name().toLowerCase(Locale.ROOT)
                    : "N";
            observation(annotation, key).put("value", name);
        }
    }

    /** Each note is the tonic of its own observation, which keeps its spelling. No observation means no bass. */
    private void bass() {
        ObjectNode annotation = annotation("pitch_class");
        annotation.putObject("sandbox").put("role", "bass");
        for (Segment<Bass> bass : analysis.transcription().bass().segments()) {
            if (bass.label() instanceof Bass.Pitched pitched) {
                observation(annotation, bass)
                        .putObject("value")
                        .put("tonic", pitched.toString())
                        .put("pitch", 0);
            }
        }
    }

    private void rhythm() {
        ObjectNode beats = annotation("beat");
        analysis.beatSeconds().forEach(seconds -> observation(beats, seconds, 0).putNull("value"));
        if (analysis.tempoBpm() > 0) {
            // This namespace's confidence is the weight among several tempos, and cannot be null.
            observation(annotation("tempo"), 0, analysis.transcription().durationSeconds())
                    .put("value", analysis.tempoBpm())
                    .put("confidence", 1);
        }
    }

    private ObjectNode annotation(String namespace) {
        ObjectNode annotation = document.withArrayProperty("annotations")
                .addObject()
                .put("namespace", namespace)
                .put("time", 0)
                .put("duration", analysis.transcription().durationSeconds());
        annotation
                .putObject("annotation_metadata")
                .put("data_source", "program")
                .put("annotation_tools", "Chordstream, model " + analysis.model());
        annotation.putArray("data");
        return annotation;
    }

    private static ObjectNode observation(ObjectNode annotation, Segment<?> segment) {
        return observation(annotation, segment.start(), Math.round(segment.durationSeconds() * 1e6) / 1e6);
    }

    private static ObjectNode observation(ObjectNode annotation, double startSeconds, double durationSeconds) {
        return annotation
                .withArrayProperty("data")
                .addObject()
                .put("time", startSeconds)
                .put("duration", durationSeconds)
                .putNull("confidence");
    }
}
