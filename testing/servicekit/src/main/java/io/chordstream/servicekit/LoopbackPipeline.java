package io.chordstream.servicekit;

import io.chordstream.broker.EmbeddedBroker;
import io.chordstream.broker.Loopback;
import io.quarkus.test.common.QuarkusTestResourceLifecycleManager;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Gives the service a broker and an HTTP port of its own, both on loopback, and fills each field of type {@link Outsider}. */
public final class LoopbackPipeline implements QuarkusTestResourceLifecycleManager {
    private final int httpPort = Loopback.freePort();
    private @Nullable EmbeddedBroker broker;

    @Override
    public Map<String, String> start() {
        try {
            Path folder = Files.createTempDirectory(Path.of("target").toAbsolutePath(), "pipeline");
            broker = EmbeddedBroker.start(folder.resolve("broker"), Loopback.freePort());
            return Map.of(
                    "kafka.bootstrap.servers",
                    broker.address(),
                    "quarkus.http.test-host",
                    Loopback.HOST,
                    "quarkus.http.test-port",
                    String.valueOf(httpPort),
                    "chordstream.topics.partitions",
                    "1",
                    "chordstream.metrics-period",
                    "1s",
                    "chordstream.streams.state-dir",
                    folder.resolve("streams").toString());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void inject(TestInjector injector) {
        injector.injectIntoFields(
                new Outsider(Objects.requireNonNull(broker).address(), httpPort),
                new TestInjector.MatchesType(Outsider.class));
    }

    @Override
    public void stop() {
        if (broker != null) {
            broker.close();
        }
    }
}
