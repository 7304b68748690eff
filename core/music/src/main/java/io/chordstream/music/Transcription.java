package io.chordstream.music;

import java.util.List;
import java.util.Map;

/**
 * The harmony of a recording. The three timelines have the same duration.
 *
 * @param confidences for each segment of {@code chords}, how likely its label is right, from 0 to 1
 */
public record Transcription(Timeline<Chord> chords, List<Double> confidences, Timeline<Key> keys, Timeline<Bass> bass) {
    public Transcription {
        confidences = List.copyOf(confidences);
        if (confidences.size() != chords.segments().size()) {
            throw new IllegalArgumentException("Each chord segment needs one confidence");
        }
        if (keys.durationSeconds() != chords.durationSeconds() || bass.durationSeconds() != chords.durationSeconds()) {
            throw new IllegalArgumentException("Chords, keys and bass must end together");
        }
    }

    public double durationSeconds() {
        return chords.durationSeconds();
    }

    /** The key that lasts longest, or {@link Key#NONE} if there is never a key. */
    public Key mainKey() {
        return mainKeyOf(keys);
    }

    /** The {@link #mainKey} of any timeline of keys. */
    public static Key mainKeyOf(Timeline<Key> keys) {
        return keys.secondsByLabel(0, keys.durationSeconds()).entrySet().stream()
                .filter(entry -> entry.getKey() instanceof Key.Tonal)
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(Key.NONE);
    }
}
