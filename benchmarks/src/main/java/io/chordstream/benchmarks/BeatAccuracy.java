package io.chordstream.benchmarks;

import io.chordstream.api.input.FeatureLoader;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.music.Analysis;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The F-measures of beats and downbeats, as means over tracks. Arguments: a bundled model, and folders with labelled beats. */
final class BeatAccuracy {
    /** A folder with no more tracks than this gets a row for each. */
    private static final int FEW_TRACKS = 10;

    private record Scored(LabelledBeats truth, double tempoBpm, double beats, double downbeats) {}

    private BeatAccuracy() {}

    public static void main(String[] arguments) {
        Model model = BundledModels.get(arguments[0]);
        System.out.println("| Audio | Tracks | At the labelled tempo | Beats | Downbeats |\n|---|---|---|---|---|");
        Stream.of(arguments).skip(1).forEach(folder -> {
            List<Scored> tracks = LabelledBeats.in(folder).stream()
                    .map(truth -> score(model, truth))
                    .toList();
            print(folder, tracks);
            if (tracks.size() <= FEW_TRACKS) {
                tracks.forEach(track -> print(String.valueOf(track.truth.audio().getFileName()), List.of(track)));
            } else {
                print(
                        "Those whose bars fit their chords",
                        tracks.stream()
                                .filter(track -> track.truth.barsFitChords())
                                .toList());
            }
        });
    }

    private static Scored score(Model model, LabelledBeats truth) {
        FeatureLoader loader = new FeatureLoader(AudioLimits.DEFAULT);
        Analysis found = model.analyse("", loader.load(truth.audio(), model, share -> {}), DecodeOptions.DEFAULT);
        return new Scored(
                truth,
                found.tempoBpm(),
                LabelledBeats.fMeasure(truth.beats(), array(found.beatSeconds())),
                LabelledBeats.fMeasure(truth.downbeats(), array(found.downbeatSeconds())));
    }

    private static void print(String name, List<Scored> tracks) {
        System.out.printf(
                "| %s | %d | %.0f%% | %.3f | %.3f |%n",
                name,
                tracks.size(),
                mean(tracks, track -> Math.abs(track.tempoBpm / track.truth.tempoBpm() - 1) < 0.04 ? 100 : 0),
                mean(tracks, Scored::beats),
                mean(tracks, Scored::downbeats));
    }

    private static double mean(List<Scored> tracks, ToDoubleFunction<Scored> figure) {
        return tracks.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }

    private static double[] array(List<Double> times) {
        return times.stream().mapToDouble(time -> time).toArray();
    }
}
