package io.chordstream.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.features.audio.Audio;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A test tune, and the {@code ffmpeg} program to turn it into files that this project did not write. */
final class Tool {
    static final int RATE = 44_100;
    static final int SECONDS = 6;

    private Tool() {}

    /** Plucked notes that rise by semitones, so that any shift in time shows. */
    static float[] tune() {
        float[] samples = new float[SECONDS * RATE];
        for (int n = 0; n < samples.length; n++) {
            double seconds = (double) (n % (RATE / 2)) / RATE;
            int note = n / (RATE / 2);
            double phase = 2 * Math.PI * 220 * Math.pow(2, note / 12.0) * seconds;
            samples[n] = (float) (0.3 * Math.exp(-4 * seconds) * (Math.sin(phase) + Math.sin(1.5 * phase)));
        }
        return samples;
    }

    /** Converts a file. The options are separated by spaces. */
    static Path convert(Path from, String options, Path to) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(
                List.of(Needs.program("ffmpeg").toString(), "-nostdin", "-y", "-v", "error", "-i", from.toString()));
        command.addAll(List.of(options.split(" ")));
        command.add(to.toString());
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        String log = new String(process.getInputStream().readAllBytes(), UTF_8);
        assertThat(process.waitFor()).as(log).isZero();
        return to;
    }

    /** The correlation with the tune between two times. A shift of one sample brings it under 0.99. */
    static double likeness(Audio audio, double fromSeconds, double toSeconds) {
        float[] expected = new float[(int) ((toSeconds - fromSeconds) * Audio.SAMPLE_RATE)];
        float[] actual = new float[expected.length];
        try (Audio reference = Audio.of(tune(), RATE)) {
            reference.read((long) (fromSeconds * Audio.SAMPLE_RATE), expected);
        }
        audio.read((long) (fromSeconds * Audio.SAMPLE_RATE), actual);
        return dot(expected, actual) / Math.sqrt(dot(expected, expected) * dot(actual, actual));
    }

    /** The correlation of the first seconds of two recordings. */
    static double likeness(Audio one, Audio other) {
        float[] a = new float[SECONDS * Audio.SAMPLE_RATE];
        float[] b = new float[a.length];
        one.read(0, a);
        other.read(0, b);
        return dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b));
    }

    private static double dot(float[] a, float[] b) {
        double sum = 0;
        for (int n = 0; n < a.length; n++) {
            sum += a[n] * b[n];
        }
        return sum;
    }
}
