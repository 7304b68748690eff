package io.chordstream.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Duration;
import java.util.stream.IntStream;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.NetworkException;
import org.junit.jupiter.api.Test;

class SetbacksTest {
    private final SimpleMeterRegistry meters = new SimpleMeterRegistry();
    private final Setbacks setbacks = new Setbacks(Duration.ZERO, meters);

    @Test
    void workThatKeepsFailingTurnsBothChecksDownUntilItSucceeds() {
        setbacks.failed("run eval-service", new IllegalStateException("too large"));
        assertThat(state()).isEqualTo("UP UP 0.0");

        IntStream.range(0, 2)
                .forEach(again -> setbacks.failed("run eval-service", new IllegalStateException("too large")));
        assertThat(state()).isEqualTo("DOWN DOWN 1.0");
        assertThat(setbacks.readiness().call().getData().orElseThrow().toString())
                .contains("cannot run eval-service", "too large");

        setbacks.running("run eval-service");
        assertThat(state()).isEqualTo("UP UP 0.0");
    }

    @Test
    void waitingForTheBrokerAsksForNoRestart() {
        IntStream.range(0, 3)
                .forEach(again -> setbacks.failed("write", new KafkaException(new NetworkException("away"))));

        assertThat(state()).isEqualTo("UP DOWN 1.0");
    }

    private String state() {
        return setbacks.liveness().call().getStatus() + " "
                + setbacks.readiness().call().getStatus() + " "
                + meters.get("chordstream.stalled").gauge().value();
    }
}
