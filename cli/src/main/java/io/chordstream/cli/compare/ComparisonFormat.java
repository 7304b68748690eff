package io.chordstream.cli.compare;

import io.chordstream.cli.console.UsageException;
import io.chordstream.text.PlainText;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** The forms in which a comparison is written. */
enum ComparisonFormat {
    MARKDOWN,
    CSV,
    JSON,
    HTML;

    /** The one that is named, or else that of the file's extension, or else Markdown. */
    static ComparisonFormat choose(Optional<String> name, Optional<Path> file) {
        if (name.isPresent()) {
            return named(name.get())
                    .orElseThrow(() -> new UsageException("There is no format " + PlainText.quote(name.get())
                            + ". Choose markdown, csv, json or html."));
        }
        return file.map(Path::toString)
                .flatMap(path -> named(path.substring(path.lastIndexOf('.') + 1)))
                .orElse(MARKDOWN);
    }

    String write(Comparison comparison) {
        return switch (this) {
            case MARKDOWN -> ComparisonReport.of(comparison).markdown();
            case HTML -> ComparisonReport.of(comparison).html();
            case CSV -> ComparisonCsv.of(comparison);
            case JSON -> ComparisonJson.of(comparison);
        };
    }

    private static Optional<ComparisonFormat> named(String name) {
        return name.equalsIgnoreCase("md")
                ? Optional.of(MARKDOWN)
                : Stream.of(values())
                        .filter(format -> format.name().equalsIgnoreCase(name))
                        .findFirst();
    }
}
