package io.chordstream.streams;

import io.chordstream.events.Extent;
import io.chordstream.events.Payload;
import io.chordstream.events.Request;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where a track's features lie, and whether it has been forgotten.
 *
 * @param forgottenMillis the time of the latest request to forget it
 * @param heardMillis when its latest audio was published. It outlasts the features, to tell a late annotation from an early one.
 * @param latest of its latest record among the chromagrams, which is a tombstone if it has not been heard
 * @param chromagrams newest first; each may be for another model
 */
record Whereabouts(
        @Nullable Long forgottenMillis,
        @Nullable Long heardMillis,
        @Nullable Position latest,
        List<Pointer> chromagrams,
        @Nullable Pointer corpus) {
    static final Whereabouts UNKNOWN = new Whereabouts(null, null, null, List.of(), null);

    private static final int MAX_CHROMAGRAMS = 8;

    /** A value in its topic, with the times of its origin and of its own record. */
    record Pointer(Extent extent, long size, long originMillis, long storedMillis) {
        static Optional<Pointer> to(Request record) {
            return record.payload()
                    .map(payload -> new Pointer(
                            payload instanceof Payload.Remote remote ? remote.extent() : Extent.of(record.place()),
                            payload.size(),
                            record.originMillis(),
                            record.timestampMillis()));
        }
    }

    boolean voids(long originMillis) {
        return forgottenMillis != null && originMillis <= forgottenMillis;
    }

    /** Whether a tombstone has taken its features away. */
    boolean isWithdrawn() {
        return latest != null && heardMillis == null;
    }

    /** What is left once all that stems from records up to a time is void. */
    Whereabouts forgotten(long millis) {
        return new Whereabouts(
                forgottenMillis == null ? millis : Math.max(forgottenMillis, millis),
                heardMillis != null && heardMillis > millis ? heardMillis : null,
                latest != null && latest.timestampMillis() > millis ? latest : null,
                chromagrams.stream()
                        .filter(pointer -> pointer.originMillis() > millis)
                        .toList(),
                corpus != null && corpus.originMillis() > millis ? corpus : null);
    }

    /** Nothing if a later record is known. */
    Optional<Whereabouts> withChromagrams(Arrival arrival) {
        if (latest != null && !arrival.position().replaces(latest)) {
            return Optional.empty();
        }
        return Optional.of(Pointer.to(arrival.request())
                .map(fresh -> new Whereabouts(
                        forgottenMillis,
                        fresh.originMillis(),
                        arrival.position(),
                        Stream.concat(Stream.of(fresh), chromagrams.stream())
                                .distinct()
                                .limit(MAX_CHROMAGRAMS)
                                .toList(),
                        corpus))
                .orElseGet(() -> new Whereabouts(forgottenMillis, null, arrival.position(), List.of(), null)));
    }

    Whereabouts withCorpus(Request entry) {
        return new Whereabouts(
                forgottenMillis,
                heardMillis,
                latest,
                chromagrams,
                Pointer.to(entry).orElse(null));
    }

    Whereabouts heardAt(long millis) {
        return heardMillis == null && latest == null
                ? new Whereabouts(forgottenMillis, millis, null, chromagrams, corpus)
                : this;
    }

    /** A request to forget is kept as long again as the topics keep what it voids, for a service that is behind. */
    Whereabouts swept(Sweep.Clock clock, Duration remembered) {
        List<Pointer> left = chromagrams.stream()
                .filter(pointer -> !clock.hasExpired(pointer.storedMillis()))
                .toList();
        boolean isPast = left.isEmpty() && (latest == null || clock.hasExpired(latest.timestampMillis()));
        boolean isRemembered =
                heardMillis != null && (!isPast || clock.nowMillis() - heardMillis < remembered.toMillis());
        boolean staysVoid = forgottenMillis != null
                && !clock.hasExpired(forgottenMillis + (clock.nowMillis() - forgottenMillis) / 2);
        return new Whereabouts(
                staysVoid ? forgottenMillis : null,
                isRemembered ? heardMillis : null,
                isPast ? null : latest,
                left,
                corpus);
    }
}
