package io.chordstream.trainingservice.corpus;

import io.chordstream.events.ChromagramRecord;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Topic;
import io.chordstream.features.Chromagram;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.TrackFeatures;
import io.chordstream.streams.AnnotationChange.Part;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.streams.state.KeyValueStore;

/** One track's side of the join's store: its latest chromagrams, chords, sheet and keys. */
final class TrackState {
    /** Leaves room for a key and headers within a topic's limit. */
    static final int MAX_VALUE_BYTES = Topic.MAX_RECORD_BYTES - (64 << 10);

    private static final String CHROMAGRAMS = "chromagrams";

    private static final double SAME_TUNING_HZ = 1e-3;
    private static final double SHARED_BEATS = 0.9;

    private final KeyValueStore<String, byte[]> store;
    private final String track;

    TrackState(KeyValueStore<String, byte[]> store, String track) {
        this.store = store;
        this.track = track;
    }

    Optional<byte[]> chromagrams() {
        return held(CHROMAGRAMS).flatMap(HeldRecord::value);
    }

    /** The record that gives the track its chords: the timed ones, or else a sheet. */
    Optional<HeldRecord> chords() {
        return annotation(Part.CHORDS).or(() -> annotation(Part.SHEET));
    }

    /** What the track would be in the corpus, once it has both chromagrams and chords. */
    Optional<CorpusEntry> entry() {
        return chords().flatMap(present -> chromagrams()).map(features -> new CorpusEntry(features, annotations()));
    }

    /** Returns false if a later record is held. */
    boolean offer(Part part, HeldRecord annotation) {
        return offer(CorpusEntry.nameOf(part), annotation);
    }

    /**
     * Returns false if a later record is held. When the same audio has been analysed for another model, the track keeps its
     * earlier chromagrams too, so that both models can still be trained and judged on it.
     *
     * @throws BadInputException if the record is damaged
     */
    boolean offerChromagrams(HeldRecord record) {
        Optional<byte[]> combined = record.value()
                .map(ChromagramRecord::read)
                .flatMap(fresh -> chromagrams().map(ChromagramRecord::read).map(old -> combine(fresh, old)))
                .map(ChromagramRecord::write)
                .filter(bytes -> bytes.length <= MAX_VALUE_BYTES);
        return offer(CHROMAGRAMS, combined.map(record::withValue).orElse(record));
    }

    private static TrackFeatures combine(TrackFeatures fresh, TrackFeatures old) {
        if (!isSameAudio(fresh, old)) {
            return fresh;
        }
        Map<FeatureSettings, Chromagram> all = new LinkedHashMap<>();
        Stream.concat(fresh.chromagrams().stream(), old.chromagrams().stream())
                .forEach(chromagram -> all.putIfAbsent(chromagram.settings(), chromagram));
        return new TrackFeatures(
                fresh.durationSeconds(),
                fresh.tuningHz(),
                fresh.tempoBpm(),
                fresh.beats(),
                List.copyOf(all.values()),
                fresh.warnings());
    }

    /** Another release or processor may round the tuning differently, move a few beats, or keep only every second one. */
    private static boolean isSameAudio(TrackFeatures one, TrackFeatures other) {
        long sharedBeats = Arrays.stream(one.beats())
                .filter(beat -> Arrays.binarySearch(other.beats(), beat) >= 0)
                .count();
        return one.durationSeconds() == other.durationSeconds()
                && Math.abs(one.tuningHz() - other.tuningHz()) < SAME_TUNING_HZ
                && sharedBeats >= SHARED_BEATS * Math.min(one.beats().length, other.beats().length);
    }

    private Map<Part, CorpusEntry.Annotation> annotations() {
        Map<Part, CorpusEntry.Annotation> files = new EnumMap<>(Part.class);
        for (Part part : CorpusEntry.PARTS) {
            annotation(part)
                    .ifPresent(record -> files.put(
                            part,
                            new CorpusEntry.Annotation(
                                    record.value().orElseThrow(),
                                    Optional.ofNullable(record.headers().get(EventHeaders.KIND)))));
        }
        return files;
    }

    private Optional<HeldRecord> annotation(Part part) {
        return held(CorpusEntry.nameOf(part)).filter(record -> record.value().isPresent());
    }

    private boolean offer(String slot, HeldRecord record) {
        boolean isLatest = held(slot).stream().allMatch(old -> record.position().replaces(old.position()));
        if (isLatest) {
            store.put(slot + "/" + track, record.toBytes());
        }
        return isLatest;
    }

    private Optional<HeldRecord> held(String slot) {
        return Optional.ofNullable(store.get(slot + "/" + track)).map(HeldRecord::read);
    }
}
