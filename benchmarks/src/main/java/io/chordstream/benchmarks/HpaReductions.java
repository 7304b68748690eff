package io.chordstream.benchmarks;

import io.chordstream.cli.console.Batch;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.input.FeatureLoader;
import io.chordstream.cli.input.TrainingFolders;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.music.Vocabulary;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.ModelFile;
import java.nio.file.Path;
import java.util.List;

/** Decodes a labelled folder with each of HPA's search space reductions on and off. Arguments: MODEL-FILE FOLDER. */
final class HpaReductions {
    private static final List<String> REDUCTIONS = List.of("cac", "ktc", "cbtc");

    private HpaReductions() {}

    public static void main(String[] arguments) {
        Model model = ModelFile.read(Path.of(arguments[0]));
        Console console = Console.ofProcess();
        List<LabelledTrack.Timed> tracks = new TrainingFolders(
                        console,
                        new Batch(console, 1),
                        new FeatureLoader(AudioLimits.DEFAULT),
                        AnnotationLimits.DEFAULT)
                .read(List.of(Path.of(arguments[1])), List.of(model.features()));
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
        double scoredSeconds = 0;
        double rightSeconds = 0;
        for (LabelledTrack.Timed track : tracks) {
            double start = CpuClock.seconds();
            Timeline<Chord> found =
                    model.analyse("", track.features(), options).transcription().chords();
            cpuSeconds += CpuClock.seconds() - start;
            audioSeconds += found.durationSeconds();
            Timeline<Chord> estimate = found.map(HpaReductions::majmin);
            for (Segment<Chord> truth :
                    track.labels().chords().map(HpaReductions::majmin).segments()) {
                if (!truth.label().equals(Chord.UNKNOWN)) {
                    scoredSeconds += truth.durationSeconds();
                    rightSeconds +=
                            estimate.secondsByLabel(truth.start(), truth.end()).getOrDefault(truth.label(), 0.0);
                }
            }
        }
        return "| %.0f | %.1f |".formatted(60_000 * cpuSeconds / audioSeconds, 100 * rightSeconds / scoredSeconds);
    }

    /** Transposing there and back gives each root one spelling. */
    private static Chord majmin(Chord chord) {
        return Vocabulary.MAJMIN.reduce(chord).transpose(1).transpose(-1);
    }
}
