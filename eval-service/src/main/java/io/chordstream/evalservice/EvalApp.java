package io.chordstream.evalservice;

import io.chordstream.events.Topic;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.streams.AnnotationSettings;
import io.chordstream.streams.Arrival;
import io.chordstream.streams.StreamApp;
import io.chordstream.streams.TrackTopology;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.function.Function;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Materialized;
import org.apache.kafka.streams.state.KeyValueBytesStoreSupplier;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/** The topology: records by track, then scores by system, then the totals to every replica. */
@Singleton
final class EvalApp implements StreamApp {
    static final String NAME = "eval-service";
    static final String STAGE = "eval";

    private final AnnotationLimits limits;
    private final boolean keepsChromagrams;
    private final SheetTimer timer;
    private final Function<String, KeyValueBytesStoreSupplier> stores;

    @Inject
    EvalApp(AnnotationSettings annotations, EvalSettings settings) {
        this(
                annotations.limits(),
                settings.sheets(),
                new SheetTimer(settings.alignmentModel()),
                Stores::persistentKeyValueStore);
    }

    EvalApp(
            AnnotationLimits limits,
            boolean keepsChromagrams,
            SheetTimer timer,
            Function<String, KeyValueBytesStoreSupplier> stores) {
        this.limits = limits;
        this.keepsChromagrams = keepsChromagrams;
        this.timer = timer;
        this.stores = stores;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void define(TrackTopology topology) {
        topology.builder().addStateStore(store(Dossier.STORE)).addStateStore(store(Ledger.STORE));
        KStream<String, Join.Output> joined =
                arrivals(topology).process(() -> new Join(topology.topics(), limits, timer), Dossier.STORE);
        topology.publish(joined.flatMapValues(Join.Output::failures));

        KStream<String, byte[]> entries = joined.flatMapValues(Join.Output::entries)
                .map((track, entry) -> KeyValue.pair(entry.score().system(), entry.toBytes()));
        KStream<String, ProducerRecord<byte[], byte[]>> events = topology.repartition(
                        entries, "systems", Serdes.String(), Serdes.ByteArray())
                .process(() -> new Ledger(topology.topics()), Ledger.STORE);
        topology.publish(events);

        topology.builder()
                .globalTable(
                        topology.topics().name(Topic.LEADERBOARD),
                        Consumed.with(Serdes.String(), Serdes.String()),
                        Materialized.as(Stores.inMemoryKeyValueStore(Leaderboard.STORE)));
    }

    private KStream<String, Arrival> arrivals(TrackTopology topology) {
        return keepsChromagrams
                ? topology.byTrack(Topic.CHORDS, Topic.PREDICTIONS, Topic.ANNOTATIONS, Topic.CHROMAGRAMS)
                : topology.byTrack(Topic.CHORDS, Topic.PREDICTIONS, Topic.ANNOTATIONS);
    }

    private StoreBuilder<KeyValueStore<Bytes, byte[]>> store(String name) {
        return Stores.keyValueStoreBuilder(stores.apply(name), Serdes.Bytes(), Serdes.ByteArray());
    }
}
