package io.chordstream.trainingservice.corpus;

import io.chordstream.events.Event;
import io.chordstream.events.Topics;
import io.chordstream.events.models.TrainingRequest;
import java.util.Objects;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.KeyValueStore;

/** Counts new examples, and requests a run at every so many. The count outlasts a restart. */
final class TrainingTrigger extends ContextualProcessor<String, String, String, ProducerRecord<byte[], byte[]>> {
    /** The name holds the version of its format, which is one 32-bit integer. */
    static final String STORE = "example-count-1";

    private final int every;
    private final TrainingRequest request;
    private final Topics topics;

    TrainingTrigger(int every, TrainingRequest request, Topics topics) {
        this.every = every;
        // A burst of annotations queues many requests, and the first run sees them all.
        this.request = request.onlyIfCorpusChanged();
        this.topics = topics;
    }

    @Override
    public void process(Record<String, String> example) {
        KeyValueStore<String, Integer> counts = context().getStateStore(STORE);
        int count = Objects.requireNonNullElse(counts.get(example.key()), 0) + 1;
        if (count >= every) {
            context().forward(example.withValue(Event.of(request).toRecord(topics, CorpusApp.STAGE)));
        }
        counts.put(example.key(), count >= every ? 0 : count);
    }
}
