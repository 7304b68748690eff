package io.chordstream.cli.output;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.UsageException;
import io.chordstream.cli.input.Recording;
import io.chordstream.cli.page.PageExtras;
import io.chordstream.music.Analysis;
import io.chordstream.music.sheet.TimedSheet;
import java.util.Optional;
import java.util.TreeMap;

/** Prints results or writes them to files, and shows their warnings. Any thread may call it. */
public final class ResultWriter {
    private final Console console;
    private final ResultFormat format;
    private final Optional<OutputFolder> folder;
    private final boolean several;
    private boolean first = true;

    ResultWriter(Console console, ResultFormat format, Optional<OutputFolder> folder, boolean several) {
        this.console = console;
        this.format = format;
        this.folder = folder;
        this.several = several;
    }

    /** Writes a result under its track's id, in place of any earlier one. */
    public void write(Analysis analysis) {
        write(format, analysis, analysis.track(), analysis.track());
    }

    /** Writes the result of aligning a sheet, with its lyrics if the format has a place for them. */
    public void write(Analysis analysis, TimedSheet sheet, PageExtras extras) {
        write(format.withSheet(sheet).withExtras(extras), analysis, analysis.track(), analysis.track());
    }

    /** Writes the result for a file under a name that no other file of the run has. */
    public void write(Recording recording, Analysis analysis) {
        write(recording, analysis, PageExtras.of(recording.file()));
    }

    /** The same, with more for a page to show. */
    public void write(Recording recording, Analysis analysis, PageExtras extras) {
        if (folder.isPresent()) {
            OutputFolder.warnIfRenamed(recording, console);
        }
        write(format.withExtras(extras), analysis, recording.toString(), recording.outputName());
    }

    /** Whether all of a recording's files are there. Each is written whole or not at all. */
    public boolean hasWritten(Recording recording) {
        OutputFolder out = folder.orElseThrow(() -> new UsageException("--skip-existing needs a folder, by --out."));
        return format.suffixes().stream().allMatch(suffix -> out.holds(recording.outputName() + suffix));
    }

    private synchronized void write(ResultFormat filled, Analysis analysis, String input, String outputName) {
        analysis.warnings().forEach(warning -> console.warn(input + ": " + warning));
        if (folder.isPresent()) {
            new TreeMap<>(filled.files(analysis))
                    .forEach((suffix, content) -> folder.get().write(outputName + suffix, content));
            return;
        }
        if (several) {
            console.print(filled.heading(analysis, first));
        }
        console.print(first ? filled.render(analysis) : filled.renderFollowing(analysis));
        first = false;
    }
}
