package io.chordstream.cli.output;

import io.chordstream.api.Format;
import io.chordstream.api.Result;
import io.chordstream.api.export.Exporter;
import io.chordstream.api.input.Recording;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.UsageException;
import io.chordstream.music.Analysis;
import io.chordstream.music.export.TableExport;
import io.chordstream.text.PlainText;
import java.util.Optional;

/** Prints results or writes them to files, and shows their warnings. Any thread may call it. */
public final class ResultWriter {
    private final Console console;
    private final Exporter exporter;
    private final Optional<OutputFolder> folder;
    private final boolean several;
    private boolean first = true;

    ResultWriter(Console console, Exporter exporter, Optional<OutputFolder> folder, boolean several) {
        this.console = console;
        this.exporter = exporter;
        this.folder = folder;
        this.several = several;
    }

    /** Writes a result under its track's id, in place of any earlier one. */
    public void write(Analysis analysis) {
        write(Result.of(analysis));
    }

    /** The same, with any sheet and whatever else a page shows. */
    public void write(Result result) {
        write(result, result.analysis().track(), result.analysis().track());
    }

    /** Writes the result for a file under a name that no other file of the run has. */
    public void write(Recording recording, Analysis analysis) {
        write(recording, Result.of(analysis).withRecording(recording.file()));
    }

    /** The same, with more for a page to show. */
    public void write(Recording recording, Result result) {
        if (folder.isPresent()) {
            OutputFolder.warnIfRenamed(recording, console);
        }
        write(result, recording.toString(), recording.outputName());
    }

    /** Whether all of a recording's files are there. Each is written whole or not at all. */
    public boolean hasWritten(Recording recording) {
        OutputFolder out = folder.orElseThrow(() -> new UsageException("--skip-existing needs a folder, by --out."));
        return exporter.suffixes().stream().allMatch(suffix -> out.holds(recording.outputName() + suffix));
    }

    private synchronized void write(Result result, String input, String outputName) {
        result.analysis().warnings().forEach(warning -> console.warn(input + ": " + warning));
        if (folder.isPresent()) {
            exporter.files(result).forEach((suffix, content) -> folder.get().write(outputName + suffix, content));
            return;
        }
        if (several) {
            console.print(heading(result.analysis()));
        }
        if (exporter.format() == Format.CSV && !first) {
            console.print(TableExport.csvRows(result.analysis()));
        } else {
            console.print(exporter.render(result));
        }
        first = false;
    }

    /** What goes before a printed result when it is one of several. */
    private String heading(Analysis analysis) {
        return switch (exporter.format()) {
            case LAB -> "# " + PlainText.oneLine(analysis.track()) + "\n";
            case CHART -> first ? "" : "\n\n";
            case CHORDPRO -> first ? "" : "\n{new_song}\n";
            default -> "";
        };
    }
}
