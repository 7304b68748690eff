package io.chordstream.trainingservice.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.Event;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.Arrival;
import io.chordstream.streams.CorpusEntry;
import io.chordstream.streams.Failures;
import io.chordstream.streams.StreamSetup;
import io.chordstream.streams.TrackIndex;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/**
 * Writes a track to the corpus whenever it has chromagrams and chords that fit them, whichever came first.
 *
 * <p>A pair that does not fit is reported, and leaves the corpus as it was. Both sides stay known, since either may be the
 * one that is about to be replaced.
 */
final class CorpusJoin extends ContextualProcessor<String, Arrival, String, CorpusJoin.Output> {
    /** An event, and whether it gives the corpus a new track or a track new chords. */
    record Output(ProducerRecord<byte[], byte[]> event, boolean isNewExample) {}

    private enum Change {
        NONE,
        DETAIL,
        EXAMPLE
    }

    private final StreamSetup setup;
    private final AnnotationLimits limits;
    private final Consumer<LabelledTrack> fitCheck;

    CorpusJoin(StreamSetup setup, AnnotationLimits limits, Consumer<LabelledTrack> fitCheck) {
        this.setup = setup;
        this.limits = limits;
        this.fitCheck = fitCheck;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        super.init(context);
        TrackState.sweep(context, setup);
    }

    @Override
    public void process(Record<String, Arrival> record) {
        Arrival arrival = record.value();
        TrackState state = new TrackState(context(), record.key());
        Change change = switch (arrival.topic()) {
            case CHROMAGRAMS -> takeChromagrams(arrival, state);
            case ANNOTATIONS -> takeAnnotation(arrival, state);
            case FORGET -> {
                state.forget(arrival.request().originMillis());
                yield Change.DETAIL;
            }
            default -> throw new IllegalArgumentException("The join does not take " + arrival.topic());
        };
        if (change != Change.NONE) {
            Request cause = state.chords()
                    .map(chords -> chords.asRequest(setup.topics().name(Topic.ANNOTATIONS), record.key()))
                    .orElse(arrival.request());
            new Failures(setup.topics(), CorpusApp.STAGE)
                    .attempt(cause, () -> join(arrival, state, cause), this::publish)
                    .flatMap(event -> event)
                    .ifPresent(event -> forward(new Output(event, change == Change.EXAMPLE && event.value() != null)));
        }
    }

    private Change takeChromagrams(Arrival arrival, TrackState state) {
        if (arrival.request().isTombstone()) {
            state.dropStoredChromagrams();
        }
        return index().latest(arrival.request().track(), Topic.CORPUS).isEmpty() ? Change.EXAMPLE : Change.DETAIL;
    }

    private Change takeAnnotation(Arrival arrival, TrackState state) {
        Optional<AnnotationChange> change = AnnotationChange.read(arrival, setup.topics(), limits, this::publish);
        if (change.isEmpty()) {
            return Change.NONE;
        }
        HeldRecord annotation = HeldRecord.of(arrival, change.get().bytes());
        boolean hasChanged = false;
        for (Part part : CorpusEntry.PARTS) {
            hasChanged |= change.get().parts().contains(part) && state.offer(part, annotation);
        }
        if (!hasChanged) {
            return Change.NONE;
        }
        boolean givesChords = state.chords().map(HeldRecord::position).equals(Optional.of(arrival.position()));
        return givesChords ? Change.EXAMPLE : Change.DETAIL;
    }

    /** The track's new record in the corpus, if there is one. */
    private Optional<ProducerRecord<byte[], byte[]>> join(Arrival arrival, TrackState state, Request cause) {
        String track = cause.track();
        boolean hasChords = state.chords().isPresent();
        Optional<GatheredFeatures> features = hasChords ? featuresOf(track, state) : Optional.empty();
        if (features.isPresent()) {
            return Optional.of(admit(features.get(), state.annotations(), cause));
        }
        if (arrival.topic() == Topic.FORGET) {
            return Optional.empty();
        }
        if (arrival.request().isTombstone()) {
            return Optional.of(new ProducerRecord<>(setup.topics().name(Topic.CORPUS), track.getBytes(UTF_8), null));
        }
        if (hasChords && arrival.topic() == Topic.ANNOTATIONS && index().wasHeard(track)) {
            publish(
                    new Failures(setup.topics(), CorpusApp.STAGE)
                            .event(
                                    arrival.request(),
                                    new BadInputException(
                                            "features-expired",
                                            "The pipeline no longer has this track's features. Publish its audio again: the annotation is kept, and waits for it.")));
        }
        return Optional.empty();
    }

    private Optional<GatheredFeatures> featuresOf(String track, TrackState state) {
        Stream<TrackIndex.Features> stored = state.storedChromagrams().stream()
                .flatMap(held -> held.value().stream()
                        .map(record ->
                                new TrackIndex.Features(record, held.position().timestampMillis())));
        return GatheredFeatures.of(index().features(track, stored));
    }

    private ProducerRecord<byte[], byte[]> admit(
            GatheredFeatures features, Map<Part, HeldRecord> annotations, Request cause) {
        Map<Part, CorpusEntry.Annotation> files = new EnumMap<>(Part.class);
        annotations.forEach((part, held) -> files.put(part, held.asAnnotation()));
        CorpusEntry entry = new CorpusEntry(features.record(), files);
        fitCheck.accept(CorpusTracks.labelled(cause.track(), entry, features.features(), limits));
        long earliest = annotations.values().stream()
                .mapToLong(held -> held.position().timestampMillis())
                .reduce(features.originMillis(), Math::min);
        return Event.binary(Topic.CORPUS, CorpusEntry.CONTENT_TYPE, entry.toBytes())
                .toRecord(setup.topics(), CorpusApp.STAGE, cause.noLaterThan(earliest));
    }

    private void publish(ProducerRecord<byte[], byte[]> event) {
        forward(new Output(event, false));
    }

    private void forward(Output output) {
        context().forward(new Record<>("", output, context().currentSystemTimeMs()));
    }

    private TrackIndex index() {
        return new TrackIndex(context(), setup);
    }
}
