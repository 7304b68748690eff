package io.chordstream.broker;

import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;

/** Ports on the loopback interface. */
public final class Loopback {
    public static final String HOST = "127.0.0.1";

    private Loopback() {}

    /** A port that nothing listens on just now. */
    public static int freePort() {
        try {
            return tryPort(0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Refuses a port that cannot be listened on, and names the option that picks another. */
    public static void requireFree(int port, String option) {
        try {
            tryPort(port);
        } catch (IOException e) {
            throw new BadInputException(
                    "port-taken",
                    "Cannot listen on port %d (%s). Stop what uses it, or choose another with %s."
                            .formatted(port, e.getMessage(), option),
                    e);
        }
    }

    private static int tryPort(int port) throws IOException {
        try (ServerSocket socket = new ServerSocket()) {
            socket.bind(new InetSocketAddress(InetAddress.getAllByName(HOST)[0], port));
            return socket.getLocalPort();
        }
    }
}
