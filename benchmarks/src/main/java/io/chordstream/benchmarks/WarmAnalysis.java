package io.chordstream.benchmarks;

import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.ffmpeg.FfmpegDecoder;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import java.nio.file.Path;

/** Analyses one file again and again on one thread, and times each stage. Arguments: FILE BUNDLED-MODEL RUNS. */
final class WarmAnalysis {
    private WarmAnalysis() {}

    public static void main(String[] arguments) {
        FfmpegDecoder decoder = new FfmpegDecoder(AudioLimits.DEFAULT);
        Model model = BundledModels.get(arguments[1]);
        for (int run = Integer.parseInt(arguments[2]); run > 0; run--) {
            double start = CpuClock.seconds();
            try (Audio audio = decoder.decode(Path.of(arguments[0]))) {
                double decoded = CpuClock.seconds();
                TrackFeatures features = FeatureExtractor.extract(audio, model.allFeatures());
                double extracted = CpuClock.seconds();
                model.analyse("", features, DecodeOptions.DEFAULT);
                double end = CpuClock.seconds();
                System.out.printf(
                        "audio %.3f s, features %.3f s, recogniser %.3f s: %.0f times real time%n",
                        decoded - start, extracted - decoded, end - extracted, audio.durationSeconds() / (end - start));
            }
        }
    }
}
