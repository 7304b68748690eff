package io.chordstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.console.Console;
import io.chordstream.events.KafkaSettings;
import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;

/** The broker and the services, as a child process. It stops when its standard input closes, so it cannot outlive us. */
final class StandaloneProcess implements AutoCloseable {
    static final String READY = "Chordstream is ready";

    private static final String JAR = "standalone/target/quarkus-app/quarkus-run.jar";
    private static final Duration STOP_TIME = Duration.ofSeconds(30);

    /** A JVM's exit statuses after a clean stop: by itself, and on SIGHUP, SIGINT or SIGTERM. */
    private static final Set<Integer> CLEAN_EXITS = Set.of(0, 129, 130, 143);

    /**
     * Each thread keeps a direct buffer as large as the largest record that it has read or written, and the broker and the
     * services have dozens. The usual limit is the size of the heap. Not to keep them would make large records very slow.
     */
    private static final String DIRECT_MEMORY = "-XX:MaxDirectMemorySize=6g";

    private final Process process;

    private StandaloneProcess(Process process) {
        this.process = process;
    }

    /** Starts it in the data folder, where Quarkus finds no other project's {@code .env} file. */
    static StandaloneProcess start(Path data, Map<String, String> environment) {
        ProcessBuilder builder = new ProcessBuilder(command()).redirectError(ProcessBuilder.Redirect.INHERIT);
        // A shell may hold the address and the login of another broker.
        builder.environment().keySet().removeIf(KafkaSettings::isVariable);
        builder.environment().putAll(environment);
        builder.environment().put("CHORDSTREAM_STANDALONE_DATA", ".");
        builder.environment().put("CHORDSTREAM_STANDALONE_STOP_WITH_INPUT", "true");
        try {
            StandaloneProcess child = new StandaloneProcess(
                    builder.directory(Files.createDirectories(data).toFile()).start());
            Runtime.getRuntime().addShutdownHook(new Thread(child::close));
            return child;
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot start in " + data + " (" + e + "). Choose another folder with --data.", e);
        }
    }

    /** Blocks until it takes audio, or has ended. */
    boolean awaitReady() {
        return process.inputReader(UTF_8).lines().anyMatch(READY::equals);
    }

    boolean isAlive() {
        return process.isAlive();
    }

    /** Blocks until it ends, and reports an end that nobody asked for. */
    void awaitExit(Console console) {
        process.inputReader(UTF_8).lines().forEach(console::note);
        int status = process.onExit().join().exitValue();
        if (!CLEAN_EXITS.contains(status)) {
            console.error("The pipeline stopped with status " + status + ".");
        }
    }

    @Override
    public void close() {
        // Process.destroy would also close the streams that are still being read.
        process.toHandle().destroy();
        process.onExit()
                .completeOnTimeout(process, STOP_TIME.toMillis(), TimeUnit.MILLISECONDS)
                .join();
        process.toHandle().destroyForcibly();
    }

    /** The child gets this JVM's options, which hold the launcher's and {@code JAVA_OPTS}. */
    private static List<String> command() {
        Path jar = Path.of(System.getProperty("chordstream.home", ""), JAR).toAbsolutePath();
        if (!Files.exists(jar)) {
            throw new BadInputException(
                    "not-built", jar + " is missing. Start 'up' with the launcher, which builds it.");
        }
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.add(DIRECT_MEMORY);
        command.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        command.addAll(List.of("-jar", jar.toString()));
        return command;
    }
}
