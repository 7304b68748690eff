package io.chordstream.features;

import java.util.List;
import java.util.Optional;

/**
 * All that a recogniser may know of a track.
 *
 * @param tuningHz the frequency of A4, within a quarter tone of 440 Hz, and exactly that when there is no music
 * @param tempoBpm the rate of the musical pulse, or 0 when there is none
 * @param beats the times of the musical pulse in seconds; empty when there is none
 * @param warnings what was wrong with the audio but did not stop the analysis
 */
public record TrackFeatures(
        double durationSeconds,
        double tuningHz,
        double tempoBpm,
        double[] beats,
        List<Chromagram> chromagrams,
        List<String> warnings) {
    public TrackFeatures {
        chromagrams = List.copyOf(chromagrams);
        warnings = List.copyOf(warnings);
    }

    /**
     * The chromagram made with these settings. Options that are left out, here or in a chromagram that an earlier release
     * stored, take their defaults.
     */
    public Optional<Chromagram> chromagram(FeatureSettings settings) {
        return chromagrams.stream()
                .filter(chromagram -> Chromas.same(chromagram.settings(), settings))
                .findFirst();
    }
}
