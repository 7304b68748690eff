package io.chordstream.apiservice;

import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.kafka.common.utils.Utils;

/** The replica's own folder, for its index and for audio on its way. */
@Singleton
public final class StateFolder {
    private final Path root;
    private final Path spool;
    private final boolean isTemporary;

    StateFolder(ApiSettings settings) throws IOException {
        isTemporary = settings.stateDir().isEmpty();
        root = isTemporary
                ? Files.createTempDirectory("chordstream-api")
                : settings.stateDir().orElseThrow();
        spool = root.resolve("spool");
        // A replica that was killed may have left audio behind.
        Utils.delete(spool.toFile());
        Files.createDirectories(spool);
    }

    public Path index() {
        return root.resolve("index");
    }

    /** A new folder, which is deleted with its content on closing. */
    public Spool newSpool() throws IOException {
        return new Spool(Files.createTempDirectory(spool, ""));
    }

    /** Room for one request's files. */
    public record Spool(Path folder) implements Closeable {
        public Path file(String name) {
            return folder.resolve(name);
        }

        @Override
        public void close() throws IOException {
            Utils.delete(folder.toFile());
        }
    }

    @PreDestroy
    void close() throws IOException {
        if (isTemporary) {
            Utils.delete(root.toFile());
        }
    }
}
