package io.chordstream.ffmpeg;

import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;

/** Prints the CPU time of decoding and of features, run by run. The arguments are FILE, SETTINGS and RUNS. */
final class FeatureBenchmark {
    private FeatureBenchmark() {}

    public static void main(String[] arguments) {
        FfmpegDecoder decoder = new FfmpegDecoder(AudioLimits.DEFAULT);
        for (int run = Integer.parseInt(arguments[2]); run > 0; run--) {
            double start = cpuSeconds();
            try (Audio audio = decoder.decode(Path.of(arguments[0]))) {
                double decoded = cpuSeconds();
                FeatureExtractor.extract(audio, List.of(FeatureSettings.parse(arguments[1])));
                double end = cpuSeconds();
                System.out.printf(
                        "decoding %.3f s, features %.3f s, %.0f times real time%n",
                        decoded - start, end - decoded, audio.durationSeconds() / (end - start));
            }
        }
    }

    private static double cpuSeconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
