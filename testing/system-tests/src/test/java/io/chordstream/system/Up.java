package io.chordstream.system;

import io.chordstream.broker.Loopback;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** {@code chordstream up} on free ports. Audio is allowed by uri under {@link #music}. */
record Up(Program program, Path folder, int port, int httpPort) implements AutoCloseable {
    static final Path DEMO = Needs.checkout().resolve("examples/demo.ogg");

    private static Up shared;

    /** One pipeline for all the tests that leave it running. They keep apart by track id and correlation id. */
    static synchronized Up shared() throws IOException {
        if (shared == null) {
            shared = start(Program.scratchFolder());
            Runtime.getRuntime().addShutdownHook(new Thread(shared::close));
        }
        return shared;
    }

    /** Returns once it is ready. The same folder gives the same data. */
    static Up start(Path folder, Object... more) throws IOException {
        int port = Loopback.freePort();
        int httpPort = Loopback.freePort();
        Path music = Files.createDirectories(folder.resolve("music"));
        Stream<Object> options = Stream.of(
                "up",
                "--port",
                port,
                "--http-port",
                httpPort,
                "--data",
                folder.resolve("data"),
                "--allow-uri",
                music.toUri());
        Program program = Program.cli(Stream.concat(options, Stream.of(more)).toArray());
        program.awaitOutput("Chordstream is ready");
        return new Up(program, folder, port, httpPort);
    }

    Path music() {
        return folder.resolve("music");
    }

    String bootstrap() {
        return Loopback.HOST + ":" + port;
    }

    Client client() {
        return new Client(bootstrap(), "chordstream.");
    }

    @Override
    public void close() {
        program.close();
    }
}
