package io.chordstream.cli.score;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.scoring.ConfusionMatrix;
import io.chordstream.scoring.Interval;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.PairedTest;
import io.chordstream.scoring.Sample;
import io.chordstream.scoring.SystemScores;
import io.chordstream.scoring.Totals;
import io.chordstream.scoring.metasong.MetaSongEvaluation;
import java.util.List;

/** The findings as one JSON document, with every figure a fraction. {@code docs/reference/scoring.md} describes it. */
final class ScoreJson {
    private static final int SCHEMA = 1;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Findings findings;
    private final Metric metric;

    ScoreJson(Findings findings) {
        this.findings = findings;
        metric = findings.metric();
    }

    /** For two files: nothing but the scores, and a sheet's fit. */
    String ofOnePair() {
        ObjectNode json = JSON.createObjectNode().put("schema", SCHEMA);
        findings.systems()
                .get(0)
                .tracks()
                .values()
                .forEach(scores -> scores.fractionsByName().forEach(json::put));
        findings.fits().values().forEach(fit -> json.put("fit", fit));
        return json + "\n";
    }

    String inFull() {
        ObjectNode json = JSON.createObjectNode().put("schema", SCHEMA);
        if (findings.systems().size() == 1) {
            findings.systems().get(0).totals().weightedByName().forEach(json::put);
        }
        json.put("metric", metric.toString());
        ArrayNode systems = json.putArray("systems");
        findings.systems().forEach(system -> addDetail(addSummary(systems, system), system));
        addPairedTests(json.putArray("pairedTests"));
        findings.calibrated().ifPresent(calibrated -> putCalibration(json.putObject("calibration"), calibrated));
        findings.groups()
                .ifPresent(groups -> addGroups(json.put("tag", groups.tag()).putArray("groups"), groups));
        findings.fits().forEach(json.putObject("fits")::put);
        findings.outliers().forEach(json.putArray("outliers")::add);
        ObjectNode missing = json.putObject("missing");
        findings.partners().gaps().forEach((path, ids) -> ids.forEach(missing.putArray(path.toString())::add));
        return json + "\n";
    }

    private ObjectNode addSummary(ArrayNode systems, SystemScores system) {
        Totals totals = system.totals();
        ObjectNode json = systems.addObject().put("system", system.name()).put("songs", totals.tracks());
        totals.weightedByName().forEach(json.putObject("metrics")::put);
        totals.perSongByName().forEach(json.putObject("perSong")::put);
        Sample sample = system.sample(metric);
        if (sample.size() > 0) {
            putInterval(json, "mean", sample.meanOfFractions());
        }
        return json;
    }

    private void addDetail(ObjectNode json, SystemScores system) {
        ConfusionMatrix matrix = system.confusion().byQuality(findings.vocabulary());
        ObjectNode recall = json.putObject("recall");
        matrix.rows().forEach(row -> recall.put(row.label(), matrix.recall(row)));
        putSeconds(json.putObject("qualityConfusion"), matrix);
        putSeconds(json.putObject("chordConfusion"), system.confusion().byChord(findings.vocabulary()));
        ObjectNode tracks = json.putObject("tracks");
        system.tracks().forEach((id, scores) -> scores.fractionsByName().forEach(tracks.putObject(id)::put));
    }

    private void addPairedTests(ArrayNode tests) {
        List<SystemScores> systems = findings.systems();
        for (int i = 0; i < systems.size(); i++) {
            for (SystemScores second : systems.subList(i + 1, systems.size())) {
                PairedTest test = systems.get(i).against(second, metric);
                ObjectNode json =
                        tests.addObject().put("first", systems.get(i).name()).put("second", second.name());
                json.put("songs", test.songs())
                        .put("won", test.wins())
                        .put("lost", test.losses())
                        .put("p", test.pValue());
                putInterval(json, "difference", test.difference());
            }
        }
    }

    private void addGroups(ArrayNode array, TagOptions.Groups groups) {
        groups.idsByValue().forEach((value, ids) -> {
            ObjectNode json = array.addObject().put("value", value);
            ArrayNode systems = json.putArray("systems");
            findings.systems().forEach(system -> addSummary(systems, system.only(ids)));
            findings.calibrated()
                    .ifPresent(all -> putEstimates(
                            json.putObject("calibration"), all.evaluation().only(ids)));
        });
    }

    private static void putCalibration(ObjectNode json, CalibrationOptions.Calibrated calibrated) {
        json.put("model", calibrated.model().toString())
                .put("intervals", calibrated.formula().toString());
        calibrated.evaluation().validationSongs().forEach(json.putArray("fittedOn")::add);
        putEstimates(json, calibrated.evaluation());
    }

    private static void putEstimates(ObjectNode json, MetaSongEvaluation evaluation) {
        ArrayNode systems = json.putArray("systems");
        for (MetaSongEvaluation.Estimate estimate : evaluation.estimates()) {
            ObjectNode system =
                    systems.addObject().put("system", estimate.system()).put("pseudo", estimate.pseudoAccuracy());
            putInterval(system, "mean", estimate.mean());
            ObjectNode tracks = system.putObject("tracks");
            estimate.songs().forEach((id, interval) -> putInterval(tracks, id, interval));
        }
        ArrayNode differences = json.putArray("differences");
        for (MetaSongEvaluation.Difference pair : evaluation.differences()) {
            ObjectNode names =
                    differences.addObject().put("first", pair.first()).put("second", pair.second());
            putInterval(names, "difference", pair.difference());
        }
    }

    private static void putInterval(ObjectNode json, String name, Interval interval) {
        json.putObject(name)
                .put("estimate", interval.estimate())
                .put("low", interval.low())
                .put("high", interval.high());
    }

    private static void putSeconds(ObjectNode json, ConfusionMatrix matrix) {
        for (ConfusionMatrix.Row row : matrix.rows()) {
            ObjectNode cells = json.putObject(row.label());
            for (int column = 0; column < matrix.columns().size(); column++) {
                if (row.seconds().get(column) > 0) {
                    cells.put(matrix.columns().get(column), row.seconds().get(column));
                }
            }
        }
    }
}
