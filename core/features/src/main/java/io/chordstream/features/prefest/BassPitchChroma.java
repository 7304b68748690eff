package io.chordstream.features.prefest;

import io.chordstream.features.chroma.ChromaMethod;
import io.chordstream.features.chroma.Framing;
import io.chordstream.features.chroma.HopSeries;
import io.chordstream.features.chroma.TrackAnalysis;
import io.chordstream.features.lbc.LoudnessChroma;
import io.chordstream.features.spectrum.Spectrogram;
import io.chordstream.options.Option;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * The bass half is the bass pitch probability of {@link Prefest}, by pitch class. The paper does not define its chroma
 * vector, so the treble half is that of {@link LoudnessChroma}.
 */
public final class BassPitchChroma implements ChromaMethod {
    private static final Map<String, String> TREBLE_OPTIONS = Map.of("hpss", "off", "q", "51");

    @Override
    public List<Option<?>> options() {
        return List.of(Framing.HOP.asDefault());
    }

    @Override
    public HopSeries compute(TrackAnalysis track, Map<String, String> options) {
        Spectrogram spectra = track.noteSpectra(track.audio());
        float[][] bass = spectra.map(new Prefest(track.intonation().tuningHz())::next);
        HopSeries loudness = new LoudnessChroma().compute(track, TREBLE_OPTIONS);
        int loudnessHops = (int) Math.round(spectra.hopSeconds() / loudness.hopSeconds());
        float[][] rows = new float[bass.length][];
        for (int t = 0; t < rows.length; t++) {
            rows[t] = Arrays.copyOf(bass[t], 24);
            System.arraycopy(loudness.rows()[t * loudnessHops], 12, rows[t], 12, 12);
        }
        return new HopSeries(spectra.hopSeconds(), rows);
    }
}
