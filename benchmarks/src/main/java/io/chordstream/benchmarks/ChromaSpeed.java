package io.chordstream.benchmarks;

import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.ffmpeg.FfmpegDecoder;
import java.nio.file.Path;
import java.util.List;

/**
 * Times chromagrams on one thread, each alone and with the tuning and beats that every track gets. Arguments: FILE RUNS
 * [SETTINGS...]. It prints the best run of each, and by default runs them all.
 */
final class ChromaSpeed {
    private ChromaSpeed() {}

    public static void main(String[] arguments) {
        int runs = Integer.parseInt(arguments[1]);
        List<String> names = arguments.length > 2 ? List.of(arguments).subList(2, arguments.length) : Chromas.names();
        try (Audio audio = new FfmpegDecoder(AudioLimits.DEFAULT).decode(Path.of(arguments[0]))) {
            report("tuning and beats", audio, List.of(), runs);
            names.forEach(name -> report(name, audio, List.of(FeatureSettings.parse(name)), runs));
        }
    }

    private static void report(String name, Audio audio, List<FeatureSettings> settings, int runs) {
        double best = Double.MAX_VALUE;
        for (int run = 0; run < runs; run++) {
            double start = CpuClock.seconds();
            FeatureExtractor.extract(audio, settings);
            best = Math.min(best, CpuClock.seconds() - start);
        }
        System.out.printf("%-18s %.3f s, %.0f times real time%n", name, best, audio.durationSeconds() / best);
    }
}
