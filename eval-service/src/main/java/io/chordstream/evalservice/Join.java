package io.chordstream.evalservice;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.Arrival;
import io.chordstream.streams.Failures;
import io.chordstream.streams.Position;
import io.chordstream.streams.Slots;
import io.chordstream.streams.StreamSetup;
import io.chordstream.streams.Sweep;
import io.chordstream.streams.TrackIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;

/** Files each record in its track's dossier, and sends on every score that it bears on. */
final class Join extends ContextualProcessor<String, Arrival, String, Join.Output> {
    /** Entries for the ledger, and failure events. */
    record Output(List<Entry> entries, List<ProducerRecord<byte[], byte[]>> failures) {}

    private final StreamSetup setup;
    private final Topics topics;
    private final AnnotationLimits limits;
    private final SheetAnnotator annotator;

    Join(StreamSetup setup, AnnotationLimits limits, SheetAnnotator annotator) {
        this.setup = setup;
        this.topics = setup.topics();
        this.limits = limits;
        this.annotator = annotator;
    }

    @Override
    public void init(ProcessorContext<String, Output> context) {
        super.init(context);
        Slots store = Slots.of(context, Dossier.STORE);
        Sweep.schedule(
                context, Dossier.STORE, "", setup, (key, value, clock) -> Dossier.sweep(store, key, value, clock));
    }

    @Override
    public void process(Record<String, Arrival> record) {
        Arrival arrival = record.value();
        Judge judge = new Judge(record.key(), new Dossier(Slots.of(context(), Dossier.STORE), record.key()));
        List<ProducerRecord<byte[], byte[]>> failures = new ArrayList<>();
        List<TrackScore> scores = new Failures(topics, EvalApp.STAGE)
                .attempt(arrival.request(), () -> take(arrival, judge, failures::add), failures::add)
                .orElse(List.of());
        long revision = context().recordMetadata().orElseThrow().offset();
        List<Entry> entries =
                scores.stream().map(score -> new Entry(revision, score)).toList();
        context()
                .forward(record.withValue(new Output(entries, failures))
                        .withHeaders(arrival.request().chainHeaders()));
    }

    private List<TrackScore> take(Arrival arrival, Judge judge, Consumer<ProducerRecord<byte[], byte[]>> report) {
        Request request = arrival.request();
        Position position = arrival.position();
        return switch (arrival.topic()) {
            case ANNOTATIONS ->
                AnnotationChange.read(arrival, topics, limits, report)
                        .map(change -> takeAnnotation(change, arrival, judge))
                        .orElse(List.of());
            case PREDICTIONS ->
                new Failures(topics, Topic.PREDICTIONS.suffix())
                        .attempt(request, () -> Estimate.ofPrediction(request, limits), report)
                        .map(estimate -> takeEstimate(estimate, position, judge))
                        .orElse(List.of());
            // A tombstone among the results names no system.
            case CHORDS ->
                request.isTombstone() ? List.of() : takeEstimate(Estimate.ofResult(request), position, judge);
            case CHROMAGRAMS -> takeChromagram(position, judge);
            case FORGET -> forget(position, judge);
            default -> throw new IllegalArgumentException("The service does not read " + arrival.topic());
        };
    }

    private List<TrackScore> takeAnnotation(AnnotationChange change, Arrival arrival, Judge judge) {
        Dossier dossier = judge.dossier();
        List<TrackScore> scores = new ArrayList<>();
        if (dossier.putAnnotation(change, arrival.position())) {
            scores.addAll(judge.trueScores(dossier.systems()));
        }
        if (change.parts().contains(Part.SHEET) && dossier.putSheet(new Held(arrival.position(), change.bytes()))) {
            scores.addAll(alignAgain(arrival.position(), judge));
        }
        return scores;
    }

    private static List<TrackScore> takeEstimate(Estimate estimate, Position position, Judge judge) {
        if (!judge.dossier().putEstimate(estimate.system(), estimate.change(), position)) {
            return List.of();
        }
        List<String> system = List.of(estimate.system());
        return Stream.concat(judge.trueScores(system).stream(), judge.pseudoScores(system).stream())
                .toList();
    }

    private List<TrackScore> takeChromagram(Position position, Judge judge) {
        judge.dossier().dropStoredChromagram();
        return judge.dossier().sheet().isPresent() ? alignAgain(position, judge) : List.of();
    }

    /** What was published after the request, and has overtaken it, stays and is scored anew. */
    private List<TrackScore> forget(Position request, Judge judge) {
        List<String> systems = judge.dossier().forget(request);
        align(request, judge);
        return Stream.concat(judge.trueScores(systems).stream(), judge.pseudoScores(systems).stream())
                .toList();
    }

    private List<TrackScore> alignAgain(Position cause, Judge judge) {
        align(cause, judge);
        return judge.pseudoScores(judge.dossier().systems());
    }

    private void align(Position cause, Judge judge) {
        Dossier dossier = judge.dossier();
        Optional<SheetOutcome> outcome = dossier.sheet()
                .flatMap(sheet -> new TrackIndex(context(), setup)
                        .features(judge.track(), dossier.storedChromagram())
                        .findFirst()
                        .map(features -> annotator.align(sheet, features.record(), limits)));
        dossier.setSheetOutcome(outcome, cause);
    }
}
