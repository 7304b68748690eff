package io.chordstream.benchmarks;

import io.chordstream.api.input.FeatureLoader;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.music.Analysis;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The F-measures of beats and downbeats, as means over tracks. Arguments: a model, and folders with labelled beats. */
final class BeatAccuracy {
    /** A folder with no more tracks than this gets a row for each. */
    private static final int FEW_TRACKS = 10;

    private static final double SAME_TEMPO = 0.04;

    record Scored(LabelledBeats truth, Analysis found) {}

    private BeatAccuracy() {}

    public static void main(String[] arguments) {
        Model model = ModelArgument.of(arguments[0], List.of());
        FeatureLoader loader = new FeatureLoader(AudioLimits.DEFAULT);
        System.out.println(
                "| Audio | Tracks | At the labelled tempo | Beats | Downbeats | Waltzes in three |\n|---|---|---|---|---|---|");
        Stream.of(arguments).skip(1).forEach(folder -> {
            List<Scored> tracks = LabelledBeats.in(folder).stream()
                    .map(truth -> new Scored(
                            truth,
                            model.analyse("", loader.load(truth.audio(), model, share -> {}), DecodeOptions.DEFAULT)))
                    .toList();
            print(folder, tracks);
            if (tracks.size() <= FEW_TRACKS) {
                tracks.forEach(track -> print(String.valueOf(track.truth.audio().getFileName()), List.of(track)));
            }
        });
    }

    static void print(String name, List<Scored> tracks) {
        List<Scored> waltzes = tracks.stream()
                .filter(track -> track.truth.counted().beatsPerBar() == 3)
                .toList();
        System.out.printf(
                "| %s | %d | %.0f%% | %.3f | %.3f | %d of %d |%n",
                name,
                tracks.size(),
                mean(
                        tracks,
                        track -> Math.abs(track.found.tempoBpm()
                                                        / track.truth.counted().tempoBpm()
                                                - 1)
                                        < SAME_TEMPO
                                ? 100
                                : 0),
                mean(
                        tracks,
                        track -> LabelledBeats.fMeasure(
                                track.truth.beats(), LabelledBeats.array(track.found.beatSeconds()))),
                mean(
                        tracks,
                        track -> LabelledBeats.fMeasure(
                                track.truth.counted().downbeatSeconds(),
                                LabelledBeats.array(track.found.downbeatSeconds()))),
                waltzes.stream().filter(track -> track.found.beatsPerBar() == 3).count(),
                waltzes.size());
    }

    private static double mean(List<Scored> tracks, ToDoubleFunction<Scored> figure) {
        return tracks.stream().mapToDouble(figure).average().orElse(Double.NaN);
    }
}
