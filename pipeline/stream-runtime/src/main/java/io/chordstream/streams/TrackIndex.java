package io.chordstream.streams;

import io.chordstream.events.ChromagramRecord;
import io.chordstream.events.Digests;
import io.chordstream.events.Extent;
import io.chordstream.events.Payload;
import io.chordstream.events.RecordSource;
import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.music.BadInputException;
import io.chordstream.streams.Whereabouts.Pointer;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/**
 * An application's small facts about each track, under a digest of its id. It keeps no features, but fetches them from the
 * chromagrams, or from the corpus once they have expired there.
 */
public final class TrackIndex {
    public static final String STORE = "track-index";

    /** Others keep their entries in the same store, under other prefixes. */
    static final String PREFIX = "t/";

    /** A {@link ChromagramRecord}, which may be damaged, and when the audio behind it was published. */
    public record Features(byte[] record, long originMillis) {}

    private final Slots slots;
    private final RecordSource records;

    public TrackIndex(ProcessingContext context, StreamSetup setup) {
        this.slots = Slots.of(context, STORE);
        this.records = setup.records();
    }

    /**
     * All that the topics still hold, newest first. Each blocks to be fetched when the stream comes to it.
     *
     * @param stored what the caller has kept from before there was an index, which is no older than the corpus
     */
    public Stream<Features> features(String track, Stream<Features> stored) {
        Whereabouts known = get(track);
        Stream<Features> fresh = known.chromagrams().stream().flatMap(pointer -> fetch(track, pointer, false).stream());
        Stream<Features> lasting =
                Stream.ofNullable(known.corpus()).flatMap(pointer -> fetch(track, pointer, true).stream());
        return known.isWithdrawn() ? Stream.empty() : Stream.concat(Stream.concat(fresh, stored), lasting);
    }

    /** Whether the track has had features, which may have expired since. */
    public boolean wasHeard(String track) {
        return get(track).heardMillis() != null;
    }

    /** For a track whose features came before there was an index. */
    public void noteHeard(String track, long millis) {
        put(track, get(track).heardAt(millis));
    }

    /** Whether a record stems from before a request to forget its track. */
    public boolean voids(Request record) {
        return get(record.track()).voids(record.originMillis());
    }

    /** Where the track's latest value lies, among the chromagrams or in the corpus. */
    public Optional<Extent> latest(String track, Topic topic) {
        Whereabouts known = get(track);
        return (topic == Topic.CORPUS
                        ? Optional.ofNullable(known.corpus())
                        : known.chromagrams().stream().findFirst())
                .map(Pointer::extent);
    }

    Whereabouts get(String track) {
        return slots.get(keyOf(track)).map(TrackIndex::read).orElse(Whereabouts.UNKNOWN);
    }

    void put(String track, Whereabouts known) {
        put(keyOf(track), known);
    }

    void sweep(Bytes key, byte[] value, Sweep.Clock clock, Duration remembered) {
        Whereabouts before = read(value);
        Whereabouts after = before.swept(clock, remembered);
        if (!after.equals(before)) {
            put(key, after);
        }
    }

    private void put(Bytes key, Whereabouts known) {
        if (known.equals(Whereabouts.UNKNOWN)) {
            slots.delete(key);
        } else {
            slots.put(key, StoredJson.write(known));
        }
    }

    /** A topic that has been deleted and made again has other tracks at the same offsets. */
    private Optional<Features> fetch(String track, Pointer pointer, boolean isCorpus) {
        RecordSource ofTrack = (partition, from, end, reader) -> records.scan(
                partition,
                from,
                end,
                record -> !Request.first(record).usableTrack().equals(Optional.of(track)) || reader.test(record));
        try {
            byte[] value = new Payload.Remote(pointer.extent(), pointer.size(), ofTrack).bytes();
            return Optional.of(
                    new Features(isCorpus ? CorpusEntry.read(value).chromagrams() : value, pointer.originMillis()));
        } catch (BadInputException goneOrDamaged) {
            return Optional.empty();
        }
    }

    private static Whereabouts read(byte[] value) {
        return StoredJson.read(value, Whereabouts.class);
    }

    private static Bytes keyOf(String track) {
        return Slots.key(PREFIX + Digests.of(track));
    }
}
