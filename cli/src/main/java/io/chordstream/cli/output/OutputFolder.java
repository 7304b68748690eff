package io.chordstream.cli.output;

import io.chordstream.api.input.Recording;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.UsageException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder that is known to take files. */
public final class OutputFolder {
    private final Path folder;

    private OutputFolder(Path folder) {
        this.folder = folder;
    }

    /**
     * Creates the folder if need be, and tries writing in it.
     *
     * @throws UsageException if that fails
     */
    public static OutputFolder prepare(Path folder) {
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            Files.delete(Files.createFile(OutputFile.scratchFileIn(folder)));
            return new OutputFolder(folder);
        } catch (IOException e) {
            throw new UsageException(
                    "Cannot write into " + folder + ": " + OutputFile.reason(e) + ". Choose another --out.");
        }
    }

    /** Tells the user when a recording's files are not named by its id. */
    public static void warnIfRenamed(Recording recording, Console console) {
        if (!recording.outputName().equals(recording.id())) {
            console.warn(recording + ": an earlier input has the same id, so this one is written as "
                    + recording.outputName() + ".");
        }
    }

    /** Writes a file in this folder and nowhere else: slashes and control characters in the name are percent-encoded. */
    public void write(String fileName, byte[] content) {
        new OutputFile(pathOf(fileName)).write(content);
    }

    boolean holds(String fileName) {
        return Files.isRegularFile(pathOf(fileName));
    }

    private Path pathOf(String fileName) {
        StringBuilder safe = new StringBuilder();
        for (int i = 0; i < fileName.length(); i++) {
            char c = fileName.charAt(i);
            boolean unsafe = c == '/' || c == File.separatorChar || Character.isISOControl(c);
            safe.append(unsafe ? String.format("%%%02X", (int) c) : String.valueOf(c));
        }
        return folder.resolve(safe.toString());
    }
}
