package io.chordstream.recognisers.search;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Transcription;
import io.chordstream.music.Vocabulary;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.method.AcousticModel;
import io.chordstream.recognisers.method.Reading;
import io.chordstream.recognisers.method.Transcriber;

/** A recogniser whose hearing is wholly apart from its deciding. */
public record JointTranscriber(AcousticModel acoustics, JointSearch search) implements Transcriber {
    @Override
    public Evidence hear(TrackFeatures track, Chromagram chromagram) {
        return acoustics.hear(track, chromagram);
    }

    @Override
    public Transcription transcribe(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        return read(track, chromagram, vocabulary).transcription();
    }

    @Override
    public Reading read(TrackFeatures track, Chromagram chromagram, Vocabulary vocabulary) {
        return search.read(hear(track, chromagram), track, chromagram, vocabulary);
    }
}
