package io.chordstream.apiservice.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.events.AudioReference;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Failure;
import io.chordstream.events.Payload;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.Topics;
import io.chordstream.music.Analysis;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnalysisJson;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.ChordChart;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.CorpusEntry;
import io.chordstream.text.PlainText;
import java.util.Collections;
import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** Enters one whole record in the library. A record that it cannot use throws, and changes nothing. */
final class Indexer {
    static final Set<Topic> TOPICS = Set.of(
            Topic.AUDIO,
            Topic.CHROMAGRAMS,
            Topic.CHORDS,
            Topic.FAILURES,
            Topic.ANNOTATIONS,
            Topic.CORPUS,
            Topic.SCORES,
            Topic.LEADERBOARD,
            Topic.FORGET);

    private static final Set<String> ANALYSING_STAGES = Set.of("features", "decoder");
    /** Several times the result of the longest recording. */
    private static final int MAX_RESULT_BYTES = 8 << 20;

    private static final int MAX_CORPUS_BYTES = 48 << 20;
    private static final int MAX_EVENT_BYTES = 32 << 10;
    private static final int MAX_SCORES = 50;

    private final TrackLibrary library;
    private final Topics topics;
    private final AnnotationLimits limits;

    Indexer(TrackLibrary library, Topics topics, AnnotationLimits limits) {
        this.library = library;
        this.topics = topics;
        this.limits = limits;
    }

    /** Users write to three of the topics, and whatever origin their records claim does not count. */
    Request requestIn(ConsumerRecord<byte[], byte[]> record) {
        boolean isUsers = Stream.of(Topic.AUDIO, Topic.ANNOTATIONS, Topic.FORGET)
                .anyMatch(topic -> topics.name(topic).equals(record.topic()));
        return isUsers ? Request.first(record) : Request.following(record);
    }

    Optional<News> enter(Request record) {
        Topic topic = topics.named(record.place().topic()).orElseThrow();
        if (topic == Topic.FORGET) {
            library.forget(record.track(), Sighting.of(record));
            return Optional.of(News.about(News.Kind.FORGOTTEN, record.track()));
        }
        if (topic == Topic.LEADERBOARD) {
            library.offerTotals(record.track(), record.isTombstone() ? Sighting.of(record) : withDocument(record));
            return Optional.empty();
        }
        if (record.usableTrack()
                .filter(id -> library.isVoid(id, record.originMillis()))
                .isPresent()) {
            return Optional.empty();
        }
        return switch (topic) {
            case CHROMAGRAMS -> compacted(record, Slot.FEATURES, Optional::empty);
            case CORPUS -> compacted(record, Slot.CORPUS, () -> Optional.of(filesIn(record)));
            case AUDIO -> record.isTombstone() ? Optional.empty() : audio(record);
            case CHORDS -> result(record);
            case FAILURES -> failure(record);
            case ANNOTATIONS -> annotation(record);
            case SCORES -> score(record);
            default -> Optional.empty();
        };
    }

    private Optional<News> audio(Request record) {
        Sighting seen = Sighting.of(record);
        if (record.payload().orElseThrow() instanceof Payload.Inline value) {
            seen.facts().put("byUri", isReference(value.bytes()));
        }
        return Optional.of(News.about(News.Kind.AUDIO, record.track()))
                .filter(news -> library.offer(record.track(), Slot.AUDIO, seen, Optional.empty()));
    }

    private Optional<News> result(Request record) {
        byte[] document = valueOf(record, MAX_RESULT_BYTES);
        Analysis result = AnalysisJson.read(document);
        Sighting seen = Sighting.of(record);
        seen.facts()
                .put("model", PlainText.oneLine(result.model()))
                .put("duration", result.transcription().durationSeconds())
                .put("key", ChordChart.name(result.transcription().mainKey()))
                .put("tempo", result.tempoBpm());
        library.offer(record.track(), Slot.RESULT, seen, Optional.of(document));
        return Optional.of(new News(News.Kind.RESULT, record.track(), () -> new String(document, UTF_8).strip()));
    }

    private Optional<News> failure(Request record) {
        Failure failure = Failure.read(valueOf(record, MAX_EVENT_BYTES));
        Sighting seen = Sighting.of(record);
        seen.facts().setAll(DiskMap.parse(failure.toJson().getBytes(UTF_8), ObjectNode.class));
        boolean isAboutTrack = Stream.of(Topic.TRAINING, Topic.MODELS, Topic.PREDICTIONS)
                .noneMatch(topic -> topics.name(topic).equals(failure.source().topic()));
        Optional<String> track = record.usableTrack().filter(id -> isAboutTrack);
        Slot slot = ANALYSING_STAGES.contains(failure.stage()) ? Slot.FAILURE : Slot.REMARK;
        track.ifPresent(id -> library.offer(id, slot, seen, Optional.empty()));
        return Optional.of(new News(News.Kind.FAILURE, track.orElse(""), failure::toJson));
    }

    private Optional<News> annotation(Request record) {
        record.check();
        AnnotationChange change = AnnotationChange.parse(record, limits);
        Sighting seen = Sighting.of(record);
        record.header(EventHeaders.KIND).ifPresent(kind -> seen.facts().put("kind", kind));
        change.parts().forEach(part -> library.offer(record.track(), Slot.of(part), seen, change.bytes()));
        return Optional.of(News.about(News.Kind.ANNOTATION, record.track()));
    }

    private Optional<News> score(Request record) {
        Sighting seen = withDocument(record);
        ObjectNode event = seen.facts();
        if (event.hasNonNull("track")) {
            String subject = event.path("reference").asText() + "/"
                    + event.path("system").asText();
            library.amend(record.track(), card -> {
                Map<String, Sighting> scores = card.scores();
                scores.merge(subject, seen, (held, next) -> next.position().replaces(held.position()) ? next : held);
                if (scores.size() > MAX_SCORES) {
                    scores.values()
                            .remove(Collections.min(scores.values(), Comparator.comparingLong(Sighting::millis)));
                }
            });
        }
        return Optional.of(new News(News.Kind.SCORE, event.path("track").asText(), event::toString));
    }

    /** A tombstone may be meant for a part, or for a record that another has since replaced. */
    private Optional<News> compacted(Request record, Slot slot, Supplier<Optional<byte[]>> value) {
        Sighting seen = Sighting.of(record);
        if (seen.hasValue()) {
            library.offer(record.track(), slot, seen, value.get());
        } else if (record.keySuffix().isEmpty()) {
            Predicate<Sighting> isMeant = held -> record.erases()
                    .map(offset -> held.extent().partition() == seen.extent().partition()
                            && held.extent().first() <= offset)
                    .orElseGet(() -> seen.position().replaces(held.position()));
            if (library.card(record.track()).get(slot).filter(isMeant).isPresent()) {
                library.amend(record.track(), card -> card.slots().remove(slot));
            }
        }
        return Optional.empty();
    }

    private static byte[] filesIn(Request corpusRecord) {
        return new CorpusEntry(
                        new byte[0],
                        CorpusEntry.read(valueOf(corpusRecord, MAX_CORPUS_BYTES))
                                .annotations())
                .toBytes();
    }

    private static Sighting withDocument(Request scoreEvent) {
        Sighting seen = Sighting.of(scoreEvent);
        seen.facts().setAll(DiskMap.parse(valueOf(scoreEvent, MAX_EVENT_BYTES), ObjectNode.class));
        if (!seen.facts().path("system").isTextual()) {
            throw new BadInputException("bad-score", "the score event names no system");
        }
        return seen;
    }

    private static byte[] valueOf(Request record, int maxBytes) {
        return record.payload()
                .filter(payload -> payload.size() <= maxBytes)
                .orElseThrow(() ->
                        new BadInputException("bad-record", "it has no value, or one past " + maxBytes + " bytes"))
                .bytes();
    }

    private static boolean isReference(byte[] audio) {
        try {
            return AudioReference.in(audio).isPresent();
        } catch (BadInputException malformed) {
            return true;
        }
    }
}
