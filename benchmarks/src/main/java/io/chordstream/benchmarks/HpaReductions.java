package io.chordstream.benchmarks;

import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.ModelFile;
import io.chordstream.scoring.Metric;
import io.chordstream.scoring.Scorer;
import io.chordstream.scoring.Totals;
import java.nio.file.Path;
import java.util.List;

/** Decodes a labelled folder with each of HPA's search space reductions on and off. Arguments: MODEL-FILE FOLDER. */
final class HpaReductions {
    private static final List<String> REDUCTIONS = List.of("cac", "ktc", "cbtc");

    private HpaReductions() {}

    public static void main(String[] arguments) {
        Model model = ModelFile.read(Path.of(arguments[0]));
        List<LabelledTrack.Timed> tracks = LabelledFolder.read(Path.of(arguments[1]), model);
        measure(model, DecodeOptions.DEFAULT, tracks);
        System.out.println("| CAC | KTC | CBTC | Decoding, ms for a minute of audio | majmin |\n|---|---|---|---|---|");
        for (int off = 0; off < 1 << REDUCTIONS.size(); off++) {
            DecodeOptions options = DecodeOptions.DEFAULT;
            for (int i = 0; i < REDUCTIONS.size(); i++) {
                String state = (off >> i & 1) == 0 ? "on" : "off";
                options = options.with(REDUCTIONS.get(i), state);
                System.out.print("| " + state + " ");
            }
            System.out.println(measure(model, options, tracks));
        }
    }

    private static String measure(Model model, DecodeOptions options, List<LabelledTrack.Timed> tracks) {
        double cpuSeconds = 0;
        double audioSeconds = 0;
        Totals totals = Totals.NONE;
        for (LabelledTrack.Timed track : tracks) {
            double start = CpuClock.seconds();
            Timeline<Chord> found =
                    model.analyse("", track.features(), options).transcription().chords();
            cpuSeconds += CpuClock.seconds() - start;
            audioSeconds += found.durationSeconds();
            totals = totals.plus(Scorer.chords(track.labels().chords(), found));
        }
        return "| %.0f | %.1f |".formatted(60_000 * cpuSeconds / audioSeconds, 100 * totals.weighted(Metric.MAJMIN));
    }
}
