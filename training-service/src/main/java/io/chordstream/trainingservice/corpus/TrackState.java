package io.chordstream.trainingservice.corpus;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.CorpusEntry;
import io.chordstream.streams.Slots;
import io.chordstream.streams.StreamSetup;
import io.chordstream.streams.Sweep;
import io.chordstream.streams.TrackIndex;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;

/** One track's side of the join's store: its latest chords, sheet and keys. */
final class TrackState {
    static final String STORE = "held-records";

    /** An earlier release kept every track's features here. They serve until they expire. */
    private static final String CHROMAGRAMS = "chromagrams";

    private final Slots slots;
    private final String track;

    TrackState(ProcessingContext context, String track) {
        this.slots = Slots.of(context, STORE);
        this.track = track;
    }

    /** Drops stored features and withdrawals once the topics have dropped theirs. */
    static void sweep(ProcessingContext context, StreamSetup setup) {
        Sweep.schedule(context, STORE, "", setup, (key, value, clock) -> {
            HeldRecord held = HeldRecord.read(value);
            String[] slotAndTrack = new String(key.get(), UTF_8).split("/", 2);
            long millis = held.position().timestampMillis();
            if (clock.hasExpired(millis) && (held.value().isEmpty() || slotAndTrack[0].equals(CHROMAGRAMS))) {
                held.value().ifPresent(features -> new TrackIndex(context, setup).noteHeard(slotAndTrack[1], millis));
                Slots.of(context, STORE).delete(key);
            }
        });
    }

    Optional<HeldRecord> storedChromagrams() {
        return held(CHROMAGRAMS);
    }

    void dropStoredChromagrams() {
        slots.delete(keyOf(CHROMAGRAMS));
    }

    /** The record that gives the track its chords: the timed ones, or else a sheet. */
    Optional<HeldRecord> chords() {
        return annotation(Part.CHORDS).or(() -> annotation(Part.SHEET));
    }

    Map<Part, HeldRecord> annotations() {
        Map<Part, HeldRecord> records = new EnumMap<>(Part.class);
        CorpusEntry.PARTS.forEach(part -> annotation(part).ifPresent(record -> records.put(part, record)));
        return records;
    }

    /** Returns false if a later record is held. */
    boolean offer(Part part, HeldRecord annotation) {
        String slot = CorpusEntry.nameOf(part);
        boolean isLatest =
                held(slot).stream().allMatch(old -> annotation.position().replaces(old.position()));
        if (isLatest) {
            slots.put(keyOf(slot), annotation.toBytes());
        }
        return isLatest;
    }

    /** Deletes all that was published up to a time. */
    void forget(long millis) {
        Stream.concat(Stream.of(CHROMAGRAMS), CorpusEntry.PARTS.stream().map(CorpusEntry::nameOf))
                .filter(slot ->
                        held(slot).stream().allMatch(record -> record.position().timestampMillis() <= millis))
                .forEach(slot -> slots.delete(keyOf(slot)));
    }

    private Optional<HeldRecord> annotation(Part part) {
        return held(CorpusEntry.nameOf(part)).filter(record -> record.value().isPresent());
    }

    private Optional<HeldRecord> held(String slot) {
        return slots.get(keyOf(slot)).map(HeldRecord::read);
    }

    private Bytes keyOf(String slot) {
        return Slots.key(slot + "/" + track);
    }
}
