package io.chordstream.recognisers.neural;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.kernels.MatrixKernel;
import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.evidence.Passage;
import io.chordstream.recognisers.frames.TonalityGate;
import io.chordstream.recognisers.method.AcousticModel;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.repeats.Repeats;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A model's networks as one acoustic model. Those on chroma learned from real records, and those on the spectrum hear every
 * note, so their errors differ and a weighted mean of their log probabilities beats both. A track without a spectrum is heard
 * by the first kind alone.
 */
final class Ensemble implements AcousticModel {
    /** In a song, a frame that is not tonal has its odds of no chord raised about twentyfold. */
    private static final float NOT_TONAL_PENALTY = 3;

    // The spectrum has the weight of a clip up to the first length, and that of a song from the second.
    private static final double CLIP_SECONDS = 4;
    private static final double SONG_SECONDS = 16;

    private final Setup setup;
    private final ChordStates states;
    private final MatrixKernel kernel = MatrixKernel.best();
    private final List<Network> onChroma;
    private final List<Network> onSpectrum;

    Ensemble(Setup setup, Parameters parameters) {
        this.setup = setup;
        states = new ChordStates(setup.vocabulary());
        onChroma = networks(Ear.CHROMA, parameters);
        onSpectrum = networks(Ear.SPECTRUM, parameters);
    }

    private List<Network> networks(Ear ear, Parameters parameters) {
        return Member.of(setup).stream()
                .filter(member -> member.shape().ear() == ear)
                .map(member -> new Network(member.shape(), member.takenFrom(parameters), kernel))
                .toList();
    }

    @Override
    public Evidence hear(TrackFeatures track, Chromagram chromagram) {
        float[] penalties = TonalityGate.chordPenalties(chromagram, NOT_TONAL_PENALTY);
        Optional<Chromagram> spectrum =
                onSpectrum.isEmpty() ? Optional.empty() : SpectrumInput.beside(chromagram, track.chromagrams());
        float spectrumWeight = spectrum.isEmpty() ? 0 : spectrumWeight(chromagram.durationSeconds());
        return new Evidence() {
            @Override
            public ChordStates states() {
                return states;
            }

            @Override
            public double[] boundaries() {
                return chromagram.boundaries();
            }

            @Override
            public Passage passage(int fromFrame, int toFrame) {
                float[][] chroma = NetworkInput.compress(Arrays.copyOfRange(chromagram.values(), fromFrame, toFrame));
                Repeats repeats = NetworkInput.repeatsOf(chroma, kernel);
                List<Opinion> opinions = new ArrayList<>();
                if (spectrumWeight < 1) {
                    opinions.add(opinion(Ear.CHROMA, NetworkInput.of(chroma, repeats), 1 - spectrumWeight));
                }
                if (spectrumWeight > 0) {
                    float[][] levels = Arrays.copyOfRange(spectrum.orElseThrow().values(), fromFrame, toFrame);
                    opinions.add(opinion(Ear.SPECTRUM, SpectrumInput.of(levels), spectrumWeight));
                }
                return new Hearing(setup, opinions, repeats, Arrays.copyOfRange(penalties, fromFrame, toFrame));
            }
        };
    }

    /** A network on chroma leans on what comes before and after a chord, so it is out of its depth in a clip. */
    private float spectrumWeight(double seconds) {
        double song =
                Math.max(0, Math.min(1, Math.log(seconds / CLIP_SECONDS) / Math.log(SONG_SECONDS / CLIP_SECONDS)));
        return (float) (song * setup.get(NeuralOptions.SPECTRUM_WEIGHT)
                + (1 - song) * setup.get(NeuralOptions.CLIP_SPECTRUM_WEIGHT));
    }

    private Opinion opinion(Ear ear, float[][] planes, float weight) {
        List<Network> networks = ear == Ear.CHROMA ? onChroma : onSpectrum;
        boolean padded = setup.get(NeuralOptions.PAD_CLIPS);
        return new Opinion(
                ear,
                NetworkOutput.mean(networks.stream()
                        .map(network -> padded ? network.runAmidSilence(planes) : network.run(planes))
                        .toList()),
                weight);
    }
}
