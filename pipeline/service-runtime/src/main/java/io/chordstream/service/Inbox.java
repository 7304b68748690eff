package io.chordstream.service;

import io.chordstream.events.Extent;
import io.chordstream.events.PartAssembler;
import io.chordstream.events.PartTally;
import io.chordstream.events.RecordSource;
import io.chordstream.events.Request;
import io.chordstream.events.Topics;
import io.chordstream.music.BadInputException;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.apache.kafka.common.TopicPartition;

/**
 * A channel's records as whole requests. Parts are acknowledged as they come, and a partition's {@link Bookmark} says where
 * the unfinished values begin, so that its next owner finds them again.  Its methods block.
 */
final class Inbox {
    private static final long NOT_OWNED = -1;

    /** What is known of a partition since it was assigned. */
    private static final class Shelf {
        private final PartAssembler parts;
        private long next;

        Shelf(PartAssembler parts, long next) {
            this.parts = parts;
            this.next = next;
        }
    }

    /** What an inbox needs of its channel's consumer. */
    interface Commits {
        /** The partitions that are owned, each with a number that changes when it is assigned anew. */
        Map<TopicPartition, Long> tenures();

        Bookmark committed(TopicPartition partition);

        /** The offsets up to which the consumer has fetched. */
        Map<TopicPartition, Long> positions();

        void finish(TopicPartition partition, Bookmark bookmark);
    }

    private record Tenure(TopicPartition partition, long number) {}

    private final Commits commits;
    private final RecordSource source;
    private final Topics topics;
    private final Duration partsWait;
    private final BiConsumer<Request, BadInputException> report;
    private final Map<Tenure, Shelf> shelves = new HashMap<>();
    private final Lock lock = new ReentrantLock(true);

    Inbox(
            Commits commits,
            RecordSource source,
            Topics topics,
            Duration partsWait,
            BiConsumer<Request, BadInputException> report) {
        this.commits = commits;
        this.source = source;
        this.topics = topics;
        this.partsWait = partsWait;
        this.report = report;
    }

    /** Hands over the record unless it is a part, or the whole that it completes, and then notes that it is finished. */
    void take(Request record, Consumer<Request> job) {
        TopicPartition partition = Extent.of(record.place()).topicPartition();
        lock.lock();
        try {
            Shelf shelf = shelfOf(partition);
            shelf.parts.add(record).ifPresent(job);
            shelf.next = record.place().offset() + 1;
            commits.finish(partition, bookmark(shelf));
            shelves.forEach(this::giveUpOnLostParts);
        } finally {
            lock.unlock();
        }
    }

    /** Does what no record will prompt, unless a job is in hand. */
    void tend() {
        if (!lock.tryLock()) {
            return;
        }
        try {
            commits.tenures().keySet().forEach(this::shelfOf);
            shelves.keySet().removeIf(tenure -> !isCurrent(tenure));
            Map<TopicPartition, Long> positions = commits.positions();
            shelves.forEach((tenure, shelf) -> {
                giveUpOnLostParts(tenure, shelf);
                skipTransactionMarkers(tenure.partition(), shelf, positions.getOrDefault(tenure.partition(), 0L));
            });
        } finally {
            lock.unlock();
        }
    }

    private void giveUpOnLostParts(Tenure tenure, Shelf shelf) {
        for (PartAssembler.Open value : shelf.parts.open()) {
            Duration wait = PartTally.patience(value.part(), partsWait);
            if (isCurrent(tenure)
                    && !value.lastSeen().plus(wait).isAfter(Instant.now())
                    && !value.tally().isContinued(value.part(), source, wait)) {
                refuse(value);
                shelf.parts.abandon(value);
                commits.finish(tenure.partition(), bookmark(shelf));
            }
        }
    }

    /** Markers and aborted records take offsets but never arrive, and would count as lag for ever. */
    private void skipTransactionMarkers(TopicPartition partition, Shelf shelf, long position) {
        if (position > shelf.next && !source.holdsAny(partition, shelf.next, position)) {
            shelf.next = position;
            commits.finish(partition, bookmark(shelf));
        }
    }

    private void refuse(PartAssembler.Open value) {
        if (!value.tally().isRepeat()) {
            report.accept(
                    value.tally().whole(value.part(), source), value.tally().refusal());
        }
    }

    private Shelf shelfOf(TopicPartition partition) {
        return shelves.computeIfAbsent(
                new Tenure(partition, commits.tenures().getOrDefault(partition, NOT_OWNED)),
                tenure -> restore(partition));
    }

    private Shelf restore(TopicPartition partition) {
        Bookmark bookmark = commits.committed(partition);
        PartAssembler parts = new PartAssembler(source, this::refuse);
        Set<String> open = new HashSet<>();
        long from = bookmark.openParts().stream().min(Long::compare).orElse(bookmark.next());

        source.scan(partition, from, bookmark.next(), record -> {
            Request part = topics.requestIn(record);
            if (bookmark.openParts().contains(record.offset())) {
                part.wholeId().ifPresent(open::add);
            }
            if (part.wholeId().filter(open::contains).isPresent()) {
                parts.add(part);
            }
            return true;
        });
        return new Shelf(parts, bookmark.next());
    }

    private boolean isCurrent(Tenure tenure) {
        return Objects.equals(commits.tenures().get(tenure.partition()), tenure.number());
    }

    /** A repeat is left out, since the next owner could not tell it from a value that has lost its parts. */
    private static Bookmark bookmark(Shelf shelf) {
        return new Bookmark(
                shelf.next,
                0,
                shelf.parts.open().stream()
                        .map(PartAssembler.Open::tally)
                        .filter(tally -> !tally.isRepeat())
                        .map(tally -> tally.extent().first())
                        .toList());
    }
}
