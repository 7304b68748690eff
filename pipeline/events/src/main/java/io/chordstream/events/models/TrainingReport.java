package io.chordstream.events.models;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * How a training run ended.
 *
 * @param finished the time, in ISO 8601
 * @param verdict why the candidate was promoted or not, for programs
 * @param reason the same for people
 * @param candidate the new version, which is stored whether or not it was promoted
 * @param active the model that it was held against
 * @param corpusRevision grows with every change to the corpus
 * @param notes what the run had to leave out; they name no track, since a track may be forgotten
 * @param trainedOn by version, the marks of the tracks that it was trained on; empty in reports from before this field
 */
public record TrainingReport(
        String model,
        String run,
        String finished,
        boolean promoted,
        String verdict,
        String reason,
        Standing candidate,
        Standing active,
        int trainingTracks,
        int heldOutTracks,
        long corpusRevision,
        List<String> notes,

        @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        Map<String, String> trainedOn)
        implements ModelRecord {
    static final String KEY_PREFIX = "report/";

    /** The scores of one {@code name@version} on the held-out tracks, as fractions under mir_eval's names. */
    public record Standing(String model, Map<String, Double> metrics) {}

    public TrainingReport {
        ModelId.checkName(model);
        notes = List.copyOf(notes);
        trainedOn = Collections.unmodifiableMap(new TreeMap<>(trainedOn));
    }

    public TrainingReport with(List<String> newNotes, Map<String, String> newTrainedOn) {
        return new TrainingReport(
                model,
                run,
                finished,
                promoted,
                verdict,
                reason,
                candidate,
                active,
                trainingTracks,
                heldOutTracks,
                corpusRevision,
                newNotes,
                newTrainedOn);
    }

    @Override
    public String key() {
        return KEY_PREFIX + model + "/" + run;
    }
}
