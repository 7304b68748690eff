package io.chordstream.cli.kafka;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.UsageException;
import io.chordstream.events.Topics;
import io.chordstream.music.format.PlainText;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --bootstrap} and {@code --topic-prefix}. */
final class BrokerOptions {
    private static final String LOCAL_HOST = "127.0.0.1";
    private static final int LOCAL_PORT = 9092;

    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "The Kafka broker. Default: ${DEFAULT-VALUE}.")
    private String bootstrap = LOCAL_HOST + ":" + LOCAL_PORT;

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "What the topics' names start with. Default: ${DEFAULT-VALUE}")
    private String prefix = Topics.DEFAULT_PREFIX;

    /** As {@link #connect}, but it is no failure if nothing listens at the default address. */
    Optional<Pipeline> connectUnlessAbsent(Console console) {
        if (bootstrap.equals(LOCAL_HOST + ":" + LOCAL_PORT) && !isListeningLocally()) {
            console.note("No broker runs at " + bootstrap + ".");
            return Optional.empty();
        }
        return Optional.of(connect());
    }

    /** A Kafka client would go on trying for seconds. */
    private static boolean isListeningLocally() {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), LOCAL_PORT)) {
            return socket.isConnected();
        } catch (IOException e) {
            return false;
        }
    }

    Pipeline connect() {
        if (!Stream.of(bootstrap.split(",", -1)).allMatch(address -> address.matches(".+:\\d{1,5}"))) {
            throw new UsageException("--bootstrap takes HOST:PORT, not " + PlainText.quote(bootstrap) + ".");
        }
        return Pipeline.connect(bootstrap, UsageException.checking(() -> new Topics(prefix)));
    }
}
