package io.chordstream.evalservice;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.recognisers.align.Alignment;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * What came of aligning a sheet: a pseudo annotation (Ni et al. 2011), unless the sheet is set aside.
 *
 * @param report the model, the fit and the transposition, and the reason if it is set aside; score events carry it
 */
record TimedSheet(JsonNode report, Optional<JsonNode> labels) {
    /** Passages that the sheet leaves out are not judged: the aligning model's own chords would flatter its relatives. */
    static TimedSheet of(Alignment alignment, String model) {
        ObjectNode report = Json.object()
                .put("model", model)
                .put("fit", alignment.fit())
                .put("transposition", alignment.transposition());
        if (alignment.fits()) {
            return new TimedSheet(
                    report,
                    Optional.of(Labels.writeChords(alignment.sheetChords().segments())));
        }
        String reason = String.format(
                Locale.ROOT,
                "The sheet's fit is %.2f, below %.2f. Check that it is the sheet of this recording.",
                alignment.fit(),
                Alignment.LEAST_FIT);
        return new TimedSheet(report.put("reason", reason), Optional.empty());
    }

    static TimedSheet setAside(String reason) {
        return new TimedSheet(Json.object().put("reason", reason), Optional.empty());
    }

    static TimedSheet read(byte[] stored) {
        JsonNode json = Json.read(stored);
        return new TimedSheet(json.get("report"), Optional.ofNullable(json.get("labels")));
    }

    Optional<TimedAnnotation> pseudoAnnotation() {
        return labels.map(chords -> Labels.combine(List.of(chords)));
    }

    byte[] toBytes() {
        ObjectNode json = Json.object().set("report", report);
        labels.ifPresent(chords -> json.set("labels", chords));
        return Json.bytes(json);
    }
}
