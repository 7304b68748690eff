package io.chordstream.cli.kafka;

import io.chordstream.api.input.Recording;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.ProgressBar;
import io.chordstream.cli.output.ResultWriter;
import io.chordstream.client.Feed;
import io.chordstream.client.Submission;
import io.chordstream.events.Topics;
import io.chordstream.music.Analysis;
import io.chordstream.music.format.ReadingHints;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;

/** Shows a {@link Submission} on the console, for {@code submit} and {@code up}. */
final class SubmissionView {
    private SubmissionView() {}

    static Submission of(List<Path> paths, ReadingHints hints, Topics topics, Console console) {
        return new Submission(
                paths,
                hints,
                (file, topic) -> console.note("Published " + file + " to " + topics.name(topic)),
                console::failed);
    }

    /** Shows the outcome of each file as it comes, and returns those that were not waited for. */
    static List<Path> await(
            Feed<Analysis> feed,
            Map<String, Path> published,
            ResultWriter writer,
            BooleanSupplier worthWaiting,
            Console console) {
        Map<Path, Recording> recordings = Recording.find(List.copyOf(published.values()), console).stream()
                .collect(Collectors.toMap(Recording::file, recording -> recording));
        try (ProgressBar bar = console.progress("Analysing", published.size())) {
            return feed.await(
                    published,
                    (file, outcome) -> {
                        Recording recording = Objects.requireNonNull(recordings.get(file));
                        outcome.handle(result -> writer.write(recording, result), console::failed);
                        bar.finishStep();
                    },
                    worthWaiting);
        }
    }
}
