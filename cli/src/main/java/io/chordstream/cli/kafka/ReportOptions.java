package io.chordstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.console.Console;
import io.chordstream.events.models.TrainingReport;
import io.chordstream.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --format} for training reports. */
final class ReportOptions {
    private enum Format {
        TEXT,
        JSON
    }

    @Option(names = "--format", paramLabel = "NAME", description = "text, or json for a document on each line.")
    private Format format = Format.TEXT;

    void print(TrainingReport report, Console console) {
        console.print(format == Format.JSON ? new String(report.value(), UTF_8) + "\n" : text(report));
    }

    private static String text(TrainingReport report) {
        List<String> lines = new ArrayList<>();
        lines.add("%s, run %s, %s".formatted(report.candidate().model(), report.run(), report.finished()));
        lines.add("  " + report.reason());
        lines.add("  Tracks: %d trained on, %d held out.".formatted(report.trainingTracks(), report.heldOutTracks()));
        Stream.of(report.candidate(), report.active())
                .distinct()
                .filter(standing -> !standing.metrics().isEmpty())
                .forEach(standing -> lines.add("  " + standing.model() + ": " + percentages(standing.metrics())));
        report.notes().forEach(note -> lines.add("  " + note));
        return lines.stream().map(line -> PlainText.oneLine(line) + "\n").collect(Collectors.joining());
    }

    private static String percentages(Map<String, Double> metrics) {
        return metrics.entrySet().stream()
                .map(metric -> String.format(Locale.ROOT, "%s %.2f%%", metric.getKey(), 100 * metric.getValue()))
                .collect(Collectors.joining(", "));
    }
}
