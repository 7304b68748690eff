package io.chordstream.cli.kafka;

import io.chordstream.cli.console.UsageException;
import io.chordstream.events.Topics;
import io.chordstream.music.format.PlainText;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** {@code --bootstrap} and {@code --topic-prefix}. */
final class BrokerOptions {
    @Option(
            names = "--bootstrap",
            paramLabel = "HOST:PORT",
            description = "The Kafka broker. Default: ${DEFAULT-VALUE}.")
    private String bootstrap = "127.0.0.1:9092";

    @Option(
            names = "--topic-prefix",
            paramLabel = "TEXT",
            description = "What the topics' names start with. Default: ${DEFAULT-VALUE}")
    private String prefix = Topics.DEFAULT_PREFIX;

    Pipeline connect() {
        if (!Stream.of(bootstrap.split(",", -1)).allMatch(address -> address.matches(".+:\\d{1,5}"))) {
            throw new UsageException("--bootstrap takes HOST:PORT, not " + PlainText.quote(bootstrap) + ".");
        }
        return Pipeline.connect(bootstrap, UsageException.checking(() -> new Topics(prefix)));
    }
}
