package io.chordstream.recognisers.method;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.beats.CountedBeats;
import io.chordstream.music.Section;
import io.chordstream.music.Transcription;
import io.chordstream.recognisers.metre.Downbeats;
import java.util.List;
import java.util.stream.IntStream;

/** All that a recogniser decides about a track. The downbeats, and the starts of the sections, are among the beats. */
public record Reading(
        Transcription transcription, double tempoBpm, double[] beats, double[] downbeats, List<Section> sections) {
    public static Reading of(Transcription transcription, CountedBeats beats, List<Section> sections) {
        return new Reading(transcription, beats.tempoBpm(), beats.seconds(), beats.downbeatSeconds(), sections);
    }

    /** At the track's own beats, with bars from the chords, and no sections. */
    public static Reading plain(Transcription transcription, TrackFeatures track, Chromagram chromagram) {
        double[] beats = track.beats();
        double[] downbeats = IntStream.of(Downbeats.among(beats, transcription, chromagram))
                .mapToDouble(beat -> beats[beat])
                .toArray();
        return new Reading(transcription, track.tempoBpm(), beats, downbeats, List.of());
    }
}
