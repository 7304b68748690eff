package io.chordstream.standalone;

import io.quarkus.runtime.Quarkus;
import io.quarkus.runtime.QuarkusApplication;
import io.quarkus.runtime.annotations.QuarkusMain;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import org.eclipse.microprofile.config.inject.ConfigProperty;

/** Says when the pipeline takes audio, and serves until it is stopped. */
@QuarkusMain
public final class Standalone implements QuarkusApplication {
    private final boolean stopsWithInput;

    Standalone(@ConfigProperty(name = "chordstream.standalone.stop-with-input") boolean stopsWithInput) {
        this.stopsWithInput = stopsWithInput;
    }

    @Override
    public int run(String... args) {
        System.out.println("Chordstream is ready");
        if (stopsWithInput) {
            Thread watcher = new Thread(Standalone::stopAtEndOfInput, "parent-watcher");
            watcher.setDaemon(true);
            watcher.start();
        }
        Quarkus.waitForExit();
        return 0;
    }

    /** The pipe from a parent process closes however the parent ends, even by SIGKILL. */
    private static void stopAtEndOfInput() {
        try {
            System.in.transferTo(OutputStream.nullOutputStream());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } finally {
            Quarkus.asyncExit();
        }
    }
}
