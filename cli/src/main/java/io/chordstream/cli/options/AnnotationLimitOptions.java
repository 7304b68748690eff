package io.chordstream.cli.options;

import io.chordstream.cli.console.UsageException;
import io.chordstream.music.format.AnnotationLimits;
import picocli.CommandLine.Option;

/** {@code --max-annotation-bytes} and {@code --max-segments}. */
public final class AnnotationLimitOptions {
    @Option(
            names = "--max-annotation-bytes",
            paramLabel = "SIZE",
            converter = Quantities.Bytes.class,
            description = "Refuse larger annotations. Default: 8M.")
    private long maxBytes = AnnotationLimits.DEFAULT.maxBytes();

    @Option(
            names = "--max-segments",
            paramLabel = "N",
            description = "Refuse annotations with more rows. Default: 100000.")
    private int maxSegments = AnnotationLimits.DEFAULT.maxSegments();

    public AnnotationLimits limits() {
        if (maxSegments < 1) {
            throw new UsageException("--max-segments must be at least 1, not " + maxSegments + ".");
        }
        return new AnnotationLimits(
                (int) Math.min(maxBytes, Integer.MAX_VALUE), maxSegments, AnnotationLimits.DEFAULT.maxSheetChords());
    }
}
