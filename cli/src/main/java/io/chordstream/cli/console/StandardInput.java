package io.chordstream.cli.console;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;

/** Lets {@code -} stand for a file. Audio is not read in order, and a page reads it twice, so it is copied first. */
public final class StandardInput {
    private static final Path DASH = Path.of("-");

    private StandardInput() {}

    /** The paths, with {@code -} replaced by a file called {@code stdin} that is deleted when the program ends. */
    public static List<Path> replaceDash(List<Path> paths, long maxBytes) {
        if (paths.indexOf(DASH) != paths.lastIndexOf(DASH)) {
            throw new UsageException("Standard input can be read only once, so give - only once.");
        }
        return paths.stream()
                .map(path -> path.equals(DASH) ? copy(maxBytes) : path)
                .toList();
    }

    private static Path copy(long maxBytes) {
        try {
            Path folder = Files.createTempDirectory("chordstream-");
            Path file = folder.resolve("stdin");
            folder.toFile().deleteOnExit();
            file.toFile().deleteOnExit();
            try (FileChannel copy = FileChannel.open(file, CREATE_NEW, WRITE)) {
                copy.transferFrom(Channels.newChannel(System.in), 0, maxBytes);
            }
            if (System.in.read() >= 0) {
                throw new BadInputException(
                        "audio-too-large",
                        String.format(Locale.ROOT, "Standard input holds more than the limit of %,d bytes.", maxBytes));
            }
            return file;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot copy standard input to a temporary file: " + e.getMessage(), e);
        }
    }
}
