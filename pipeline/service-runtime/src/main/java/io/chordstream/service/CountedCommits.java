package io.chordstream.service;

import io.smallrye.common.annotation.Identifier;
import io.smallrye.mutiny.Uni;
import io.smallrye.reactive.messaging.kafka.IncomingKafkaRecord;
import io.smallrye.reactive.messaging.kafka.KafkaConnectorIncomingConfiguration;
import io.smallrye.reactive.messaging.kafka.KafkaConsumer;
import io.smallrye.reactive.messaging.kafka.commit.KafkaCommitHandler;
import io.vertx.mutiny.core.Vertx;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Collection;
import java.util.function.BiConsumer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.jboss.logging.Logger;

/**
 * The channels' commit strategy, which keeps an {@link AttemptLedger}. It needs records to be acknowledged in order. A
 * commit that fails is tried until it succeeds, so an outage leaves no false lag behind.
 */
final class CountedCommits implements KafkaCommitHandler {
    private static final Logger LOG = Logger.getLogger(CountedCommits.class);
    private static final Duration FIRST_PAUSE = Duration.ofMillis(100);
    private static final Duration LONGEST_PAUSE = Duration.ofSeconds(5);
    private static final Duration CLOSING_TIME = Duration.ofSeconds(5);

    private final AttemptLedger ledger = new AttemptLedger();
    private final KafkaConsumer<?, ?> consumer;

    private volatile boolean closed;

    private CountedCommits(KafkaConsumer<?, ?> consumer) {
        this.consumer = consumer;
    }

    @Singleton
    @Identifier("counted")
    static final class Registration implements KafkaCommitHandler.Factory {
        @Override
        public KafkaCommitHandler create(
                KafkaConnectorIncomingConfiguration config,
                Vertx vertx,
                KafkaConsumer<?, ?> consumer,
                BiConsumer<Throwable, Boolean> reportFailure) {
            return new CountedCommits(consumer);
        }
    }

    /** A message's metadata. Subscribing to {@code begin} counts an attempt, and gives the number of earlier ones. */
    record Attempt(Uni<Integer> begin) {}

    @Override
    public <K, V> Uni<IncomingKafkaRecord<K, V>> received(IncomingKafkaRecord<K, V> record) {
        TopicPartition partition = partitionOf(record);
        long offset = record.getOffset();
        record.injectMetadata(new Attempt(Uni.createFrom().deferred(() -> begin(partition, offset))));
        return Uni.createFrom().item(record);
    }

    @Override
    public <K, V> Uni<Void> handle(IncomingKafkaRecord<K, V> record) {
        TopicPartition partition = partitionOf(record);
        ledger.finish(partition, record.getOffset());
        Uni<Void> commit = persistently(consumer.runOnPollingThread(ledger::commitFinished));
        if (ledger.isCounting(partition)) {
            // Were the next record to kill the worker before this commit, this one would take the blame.
            return commit.emitOn(record::runOnMessageContext);
        }
        commit.subscribe().with(done -> {}, failure -> LOG.debug("Closed before a commit", failure));
        return Uni.createFrom().voidItem().emitOn(record::runOnMessageContext);
    }

    @Override
    public void partitionsAssigned(Collection<TopicPartition> partitions) {
        ledger.assigned(partitions);
    }

    @Override
    public void partitionsRevoked(Collection<TopicPartition> partitions) {
        if (closed) {
            return;
        }
        try {
            ledger.release(consumer.unwrap(), partitions);
        } catch (KafkaException e) {
            LOG.infof("Gave up %s without a last commit, so a record may be done again: %s", partitions, e);
        }
    }

    @Override
    public void terminate(boolean graceful) {
        consumer.runOnPollingThread(client -> {
                    partitionsRevoked(client.assignment());
                    closed = true;
                })
                .await()
                .atMost(CLOSING_TIME);
    }

    private Uni<Integer> begin(TopicPartition partition, long offset) {
        if (!ledger.isCounting(partition)) {
            return Uni.createFrom().item(0);
        }
        return persistently(consumer.runOnPollingThread(client -> {
            return ledger.begin(client, partition, offset);
        }));
    }

    private <T> Uni<T> persistently(Uni<T> call) {
        return call.onFailure()
                .invoke(failure -> LOG.infof("Cannot commit, and will try again: %s", failure))
                .onFailure(failure -> !closed)
                .retry()
                .withBackOff(FIRST_PAUSE, LONGEST_PAUSE)
                .indefinitely();
    }

    private static TopicPartition partitionOf(IncomingKafkaRecord<?, ?> record) {
        return new TopicPartition(record.getTopic(), record.getPartition());
    }
}
