package io.chordstream.evalservice;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.evalservice.TrackScore.Status;
import io.chordstream.events.Event;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;

/**
 * Keeps each system's latest score on each track, and publishes it with the system's new totals.
 *
 * <p>Totals are never stored. They are added up from the stored scores whenever a task starts, and follow each change in
 * memory. A crash can therefore not part them from the scores, which two writes with no transaction would allow.
 */
final class Ledger extends ContextualProcessor<String, byte[], String, ProducerRecord<byte[], byte[]>> {
    static final String STORE = "scores";

    private final Topics topics;
    private final Map<Account, Tally> tallies = new HashMap<>();

    private record Account(String system, Reference reference) {}

    Ledger(Topics topics) {
        this.topics = topics;
    }

    @Override
    public void init(ProcessorContext<String, ProducerRecord<byte[], byte[]>> context) {
        super.init(context);
        tallies.clear();
        try (KeyValueIterator<Bytes, byte[]> entries = store().all()) {
            entries.forEachRemaining(stored -> {
                TrackScore score = Entry.read(stored.value).score();
                tally(score.system(), score.reference()).add(score);
            });
        }
    }

    @Override
    public void process(Record<String, byte[]> record) {
        Entry entry = Entry.read(record.value());
        TrackScore score = entry.score();
        Bytes key = StoreFormat.key(score.system(), score.reference().toString(), score.track());
        Optional<Entry> held = Optional.ofNullable(store().get(key)).map(Entry::read);
        if (!isNews(entry, held)) {
            return;
        }
        store().put(key, record.value());
        Tally tally = tally(score.system(), score.reference());
        held.map(Entry::score).ifPresent(tally::remove);
        tally.add(score);

        String totals = totals(score.system());
        publish(record, Event.json(Topic.SCORES, score.toJson()), score.track());
        publish(record, Event.json(Topic.SCORES, totals), score.system());
        publish(record, Event.json(Topic.LEADERBOARD, totals), score.system());
    }

    /** A redelivered entry is news, since its events may have been lost. The lack of a score that never was is not. */
    private static boolean isNews(Entry entry, Optional<Entry> held) {
        if (held.isPresent() && entry.revision() <= held.get().revision()) {
            return entry.revision() == held.get().revision();
        }
        return stands(entry) || held.filter(Ledger::stands).isPresent();
    }

    private static boolean stands(Entry entry) {
        return entry.score().status() != Status.WITHDRAWN;
    }

    private String totals(String system) {
        ObjectNode json = Json.document("totals").put("system", system);
        tally(system, Reference.ANNOTATION).writeTo(json);
        Tally pseudo = tally(system, Reference.SHEET);
        pseudo.writeTo(json.putObject("pseudo")).put("setAside", pseudo.setAside());
        return json.toString();
    }

    private void publish(Record<String, byte[]> cause, Event event, String key) {
        Request chain = Request.inChain(key.getBytes(UTF_8), cause.headers());
        context().forward(cause.withValue(event.toRecord(topics, EvalApp.STAGE, chain)));
    }

    private Tally tally(String system, Reference reference) {
        return tallies.computeIfAbsent(new Account(system, reference), unused -> new Tally());
    }

    private KeyValueStore<Bytes, byte[]> store() {
        return context().getStateStore(STORE);
    }
}
