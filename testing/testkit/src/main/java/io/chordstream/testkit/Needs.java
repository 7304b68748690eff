package io.chordstream.testkit;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.opentest4j.TestAbortedException;

/**
 * Finds what a test needs from outside. When it is missing the test is reported as skipped, or fails if
 * {@code CHORDSTREAM_NO_SKIPS} is set, as it is in CI. Where no data folder is named at all, a test of data is always skipped.
 */
public final class Needs {
    private Needs() {}

    /** A file or folder under {@code CHORDSTREAM_DATA}, such as {@code recordings/robin.ogg}. */
    public static Path data(String relativePath) {
        String root = System.getenv("CHORDSTREAM_DATA");
        if (root == null || root.isBlank()) {
            throw new TestAbortedException("CHORDSTREAM_DATA is not set");
        }
        return file(checkout().resolve(root).resolve(relativePath).normalize());
    }

    /** A file that an outside package installs, such as a soundfont. */
    public static Path file(Path path) {
        if (!Files.exists(path)) {
            throw missing(path + " does not exist");
        }
        return path;
    }

    /** A program on the {@code PATH}. */
    public static Path program(String name) {
        for (String folder :
                Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator)) {
            Path candidate = Path.of(folder, name);
            if (Files.isRegularFile(candidate) && Files.isExecutable(candidate)) {
                return candidate;
            }
        }
        throw missing(name + " is not on the PATH");
    }

    /** The root of the checkout under test. */
    public static Path checkout() {
        return Path.of(System.getProperty("chordstream.root", ".")).toAbsolutePath();
    }

    /** The exception to throw when anything else that a test needs is missing. */
    public static RuntimeException missing(String reason) {
        return System.getenv("CHORDSTREAM_NO_SKIPS") == null
                ? new TestAbortedException(reason)
                : new IllegalStateException(reason + ", and CHORDSTREAM_NO_SKIPS forbids skipping");
    }
}
