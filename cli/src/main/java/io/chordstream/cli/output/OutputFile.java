package io.chordstream.cli.output;

import io.chordstream.cli.console.UsageException;
import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;

/** A file that is written whole or not at all, so that a stopped run leaves no half of one. */
public final class OutputFile {
    private final Path file;

    OutputFile(Path file) {
        this.file = file;
    }

    /**
     * Makes sure, before any work, that the file can be written.
     *
     * @throws UsageException if it cannot
     */
    public static OutputFile prepare(Path file) {
        if (Files.isDirectory(file)) {
            throw new UsageException(file + " is a folder. Give --out the name of a file.");
        }
        if (!isStream(file)) {
            OutputFolder.prepare(folderOf(file));
        }
        return new OutputFile(file);
    }

    /** Replaces the file. A failure is a refusal that names it. */
    public void write(byte[] content) {
        try {
            if (isStream(file)) {
                Files.write(file, content);
            } else {
                replace(Files.exists(file) ? file.toRealPath() : file, content);
            }
        } catch (IOException e) {
            throw new BadInputException("output-unwritable", "Cannot write " + file + ": " + reason(e) + ".", e);
        }
    }

    private static void replace(Path target, byte[] content) throws IOException {
        Path scratch = scratchFileIn(folderOf(target));
        try {
            Files.write(scratch, content, StandardOpenOption.CREATE_NEW);
            Files.move(scratch, target, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(scratch);
        }
    }

    /** A device or a pipe is written to, never replaced. */
    private static boolean isStream(Path file) {
        return Files.exists(file) && !Files.isRegularFile(file);
    }

    private static Path folderOf(Path file) {
        return Objects.requireNonNullElse(file.getParent(), Path.of("."));
    }

    /** Not {@code Files.createTempFile}, whose files only their owner may read. */
    static Path scratchFileIn(Path folder) {
        return folder.resolve(".chordstream-" + ProcessHandle.current().pid() + "-" + System.nanoTime() + ".tmp");
    }

    static String reason(IOException failure) {
        if (failure instanceof AccessDeniedException) {
            return "permission denied";
        }
        if (failure instanceof FileAlreadyExistsException exists) {
            return exists.getFile() + " is not a folder";
        }
        String reason = failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
        return Objects.requireNonNullElse(reason, "no file can be created there");
    }
}
