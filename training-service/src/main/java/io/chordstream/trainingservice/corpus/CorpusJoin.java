package io.chordstream.trainingservice.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.Event;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.Arrival;
import io.chordstream.streams.Failures;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jboss.logging.Logger;

/**
 * Writes a track to the corpus whenever it has chromagrams and chords that fit them, whichever came first.
 *
 * <p>A pair that does not fit is reported, and leaves the corpus as it was. Both sides stay held, since either may be the
 * one that is about to be replaced.
 */
final class CorpusJoin extends ContextualProcessor<String, Arrival, String, CorpusJoin.Output> {
    static final String STORE = "held-records";

    private static final Logger LOG = Logger.getLogger(CorpusJoin.class);

    /** An event, and whether it gives the corpus a new track or a track new chords. */
    record Output(ProducerRecord<byte[], byte[]> event, boolean isNewExample) {}

    private enum Change {
        NONE,
        DETAIL,
        EXAMPLE
    }

    private final Topics topics;
    private final AnnotationLimits limits;
    private final Consumer<LabelledTrack> fitCheck;

    CorpusJoin(Topics topics, AnnotationLimits limits, Consumer<LabelledTrack> fitCheck) {
        this.topics = topics;
        this.limits = limits;
        this.fitCheck = fitCheck;
    }

    @Override
    public void process(Record<String, Arrival> record) {
        String track = record.key();
        Arrival arrival = record.value();
        TrackState state = new TrackState(context().getStateStore(STORE), track);
        Consumer<ProducerRecord<byte[], byte[]>> publish =
                event -> context().forward(record.withValue(new Output(event, false)));
        Change change = arrival.topic() == Topic.CHROMAGRAMS
                ? takeChromagrams(arrival, state)
                : takeAnnotation(arrival, state, publish);
        if (change == Change.NONE) {
            return;
        }
        Optional<CorpusEntry> entry = state.entry();
        if (entry.isPresent()) {
            Request cause = state.chords().orElseThrow().asRequest(topics.name(Topic.ANNOTATIONS), track);
            new Failures(topics, CorpusApp.STAGE)
                    .attempt(cause, () -> admit(entry.orElseThrow(), cause), publish)
                    .ifPresent(event ->
                            context().forward(record.withValue(new Output(event, change == Change.EXAMPLE))));
        } else if (arrival.request().value().isEmpty()) {
            publish.accept(new ProducerRecord<>(topics.name(Topic.CORPUS), track.getBytes(UTF_8), null));
        }
    }

    private static Change takeChromagrams(Arrival arrival, TrackState state) {
        Change change = state.chromagrams().isEmpty() ? Change.EXAMPLE : Change.DETAIL;
        try {
            return state.offerChromagrams(HeldRecord.of(arrival)) ? change : Change.NONE;
        } catch (BadInputException e) {
            LOG.debugf(
                    "Leaving it to the decoder to report %s: %s",
                    arrival.request().origin(), e.code());
            return Change.NONE;
        }
    }

    private Change takeAnnotation(Arrival arrival, TrackState state, Consumer<ProducerRecord<byte[], byte[]>> report) {
        Set<Part> offered = AnnotationChange.read(arrival, topics, limits, report)
                .map(AnnotationChange::parts)
                .orElse(Set.of());
        HeldRecord annotation = HeldRecord.of(arrival);
        boolean hasChanged = false;
        for (Part part : CorpusEntry.PARTS) {
            hasChanged |= offered.contains(part) && state.offer(part, annotation);
        }
        if (!hasChanged) {
            return Change.NONE;
        }
        boolean givesChords = state.chords().map(HeldRecord::position).equals(Optional.of(arrival.position()));
        return givesChords ? Change.EXAMPLE : Change.DETAIL;
    }

    private ProducerRecord<byte[], byte[]> admit(CorpusEntry entry, Request cause) {
        byte[] value = entry.toBytes();
        if (value.length > TrackState.MAX_VALUE_BYTES) {
            throw new BadInputException(
                    "output-too-large",
                    "The track's chromagrams and annotations are past the limit of %d bytes. Split the audio."
                            .formatted(TrackState.MAX_VALUE_BYTES));
        }
        fitCheck.accept(entry.toTrack(cause.track(), limits));
        return Event.binary(Topic.CORPUS, CorpusEntry.CONTENT_TYPE, value).toRecord(topics, CorpusApp.STAGE, cause);
    }
}
