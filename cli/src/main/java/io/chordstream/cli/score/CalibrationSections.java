package io.chordstream.cli.score;

import io.chordstream.cli.report.Block;
import io.chordstream.cli.report.IntervalChart;
import io.chordstream.cli.report.Percent;
import io.chordstream.cli.report.Table;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.metasong.MetaSongEvaluation;
import io.chordstream.scoring.metasong.MetaSongEvaluation.Estimate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The sections of a report that give a meta-song evaluation. */
final class CalibrationSections {
    private CalibrationSections() {}

    static List<Block> of(CalibrationOptions.Calibrated calibrated, Metric metric) {
        List<Estimate> ranked = calibrated.evaluation().estimates().stream()
                .sorted(Comparator.comparingDouble(estimate -> -estimate.mean().estimate()))
                .toList();
        if (ranked.isEmpty()) {
            return List.of();
        }
        Block means = means(calibrated, ranked, metric);
        return ranked.size() == 1
                ? List.of(means)
                : List.of(means, leads(calibrated.evaluation(), ranked.get(0).system(), metric));
    }

    private static Block means(CalibrationOptions.Calibrated calibrated, List<Estimate> ranked, Metric metric) {
        Table table = new Table(List.of("system"), List.of("songs", "pseudo", "estimate", "95% interval"));
        Table songs = new Table(List.of("song", "system"), List.of("estimate", "95% interval"));
        List<IntervalChart.Bar> bars = new ArrayList<>();
        for (Estimate estimate : ranked) {
            table.row(
                    estimate.system(),
                    Integer.toString(estimate.songs().size()),
                    Percent.of(estimate.pseudoAccuracy()),
                    Percent.of(estimate.mean().estimate()),
                    Percent.bounds(estimate.mean()));
            bars.add(new IntervalChart.Bar(estimate.system(), estimate.mean()));
            estimate.songs()
                    .forEach((id, song) ->
                            songs.row(id, estimate.system(), Percent.of(song.estimate()), Percent.bounds(song)));
        }
        String title = "Estimated true " + metric + " per song, on the songs with no true annotation";
        String method = "Calibrated on %d songs: %s model, %s intervals."
                .formatted(calibrated.evaluation().validationSongs().size(), calibrated.model(), calibrated.formula());
        return new Block.Section(
                title,
                new Block.Note(method),
                new IntervalChart(title, bars, false),
                table,
                new Block.Detail("Each song", false, List.of(songs)));
    }

    private static Block leads(MetaSongEvaluation evaluation, String best, Metric metric) {
        Table table = new Table(List.of("system", "against"), List.of("difference", "95% interval"));
        List<IntervalChart.Bar> bars = new ArrayList<>();
        evaluation.differences().stream()
                .map(pair -> pair.second().equals(best) ? pair.reversed() : pair)
                .filter(pair -> pair.first().equals(best))
                .sorted(Comparator.comparingDouble(pair -> pair.difference().estimate()))
                .forEach(pair -> {
                    table.row(
                            best,
                            pair.second(),
                            Percent.signed(pair.difference().estimate()),
                            Percent.signedBounds(pair.difference()));
                    bars.add(new IntervalChart.Bar("over " + pair.second(), pair.difference()));
                });
        String title = "Estimated true differences in " + metric + ", in points per song";
        return new Block.Section(title, new IntervalChart(title, bars, true), table);
    }
}
