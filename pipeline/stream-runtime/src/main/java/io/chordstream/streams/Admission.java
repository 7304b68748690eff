package io.chordstream.streams;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.music.BadInputException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Keeps the {@link TrackIndex}, and lets through what an application must act on: whole records that are not void, and
 * requests to forget. Chromagrams come only when they change the track's features, and the corpus never does.
 */
final class Admission extends ContextualProcessor<String, Arrival, String, Admission.Output> {
    private static final Duration PARTS_CHECK = Duration.ofSeconds(5);

    /** A record for the application, or else a failure event. */
    record Output(List<Arrival> admitted, List<ProducerRecord<byte[], byte[]>> failures) {}

    private final StreamSetup setup;
    private final Sources sources;

    Admission(StreamSetup setup, Sources sources) {
        this.setup = setup;
        this.sources = sources;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        super.init(context);
        TrackIndex index = new TrackIndex(context, setup);
        Sweep.schedule(
                context,
                TrackIndex.STORE,
                TrackIndex.PREFIX,
                setup,
                (key, value, clock) -> index.sweep(key, value, clock, sources.remembered()));
        context.schedule(
                PARTS_CHECK,
                PunctuationType.WALL_CLOCK_TIME,
                now -> new OpenParts(context, setup).expire(now, this::refuse));
    }

    @Override
    public void process(Record<String, Arrival> record) {
        admit(record.key(), record.value())
                .ifPresent(whole -> context().forward(record.withValue(new Output(List.of(whole), List.of()))));
    }

    private Optional<Arrival> admit(String track, Arrival arrival) {
        TrackIndex index = new TrackIndex(context(), setup);
        Whereabouts known = index.get(track);
        if (arrival.topic() == Topic.FORGET) {
            index.put(track, known.forgotten(arrival.request().originMillis()));
            return Optional.of(arrival);
        }
        if (arrival.holdsFeatures() && arrival.request().erases().isPresent()) {
            return Optional.empty();
        }
        Optional<Arrival> whole = new OpenParts(context(), setup)
                .add(arrival, context().currentSystemTimeMs())
                .filter(complete -> !known.voids(complete.request().originMillis()));
        if (whole.isEmpty() || !arrival.holdsFeatures()) {
            return whole;
        }
        if (arrival.topic() == Topic.CORPUS) {
            takeCorpus(whole.get(), index);
            return Optional.empty();
        }
        Optional<Whereabouts> changed = known.withChromagrams(whole.get());
        changed.ifPresent(after -> index.put(track, after));
        return changed.flatMap(after -> whole);
    }

    /** An entry in parts could not be checked at its source. Those that the training service wrote need no check. */
    private void takeCorpus(Arrival entry, TrackIndex index) {
        Request request = entry.request();
        try {
            if (!request.isEvent()) {
                request.value().ifPresent(CorpusEntry::read);
            }
            index.put(request.track(), index.get(request.track()).withCorpus(request));
        } catch (BadInputException e) {
            refuse(entry, e);
        }
    }

    private void refuse(Arrival value, BadInputException reason) {
        if (sources.answersFor(value.topic())) {
            ProducerRecord<byte[], byte[]> failure =
                    new Failures(setup.topics(), value.topic().suffix()).event(value.request(), reason);
            context()
                    .forward(new Record<>(
                            value.request().track(),
                            new Output(List.of(), List.of(failure)),
                            context().currentSystemTimeMs()));
        }
    }
}
