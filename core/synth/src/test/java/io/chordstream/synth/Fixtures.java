package io.chordstream.synth;

import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Progressions to render, and measurements of audio that share no code with the renderer. */
final class Fixtures {
    static final int RATE = Rendering.SAMPLE_RATE_HZ;
    static final Timeline<Key> C_MAJOR = Timeline.constant(Key.parse("C:maj"), 1000);

    private Fixtures() {}

    static Timeline<Chord> progression(double secondsEach, String labels) {
        Timeline.Builder<Chord> chords = new Timeline.Builder<>();
        String[] names = labels.trim().split(" ");
        for (int i = 0; i < names.length; i++) {
            chords.until((i + 1) * secondsEach, Chord.parse(names[i]));
        }
        return chords.build();
    }

    /** The power at a pitch, by Goertzel's recurrence under a parabolic window. */
    static double power(float[] samples, double start, double end, double pitch) {
        double coefficient = 2 * Math.cos(2 * Math.PI * 440 * Math.pow(2, (pitch - 69) / 12) / RATE);
        int first = (int) (start * RATE);
        int count = (int) ((end - start) * RATE);
        double last = 0;
        double before = 0;
        for (int i = 0; i < count; i++) {
            double x = 2.0 * i / count - 1;
            double next = samples[first + i] * (1 - x * x) + coefficient * last - before;
            before = last;
            last = next;
        }
        return last * last + before * before - coefficient * last * before;
    }

    /** The pitch classes by falling power, summed over short windows so that detuned notes count. */
    static List<Integer> loudestPitchClasses(float[] samples, double start, double end) {
        double[] chroma = new double[12];
        for (double time = start; time + 0.1 < end; time += 0.1) {
            for (int pitch = 48; pitch < 72; pitch++) {
                chroma[pitch % 12] += power(samples, time, time + 0.1, pitch);
            }
        }
        return IntStream.range(0, 12)
                .boxed()
                .sorted(Comparator.comparingDouble(pitchClass -> -chroma[pitchClass]))
                .toList();
    }

    /** When the signal first reaches a tenth of its peak. */
    static double onsetSeconds(float[] samples) {
        double peak = IntStream.range(0, samples.length)
                .mapToDouble(i -> Math.abs(samples[i]))
                .max()
                .orElseThrow();
        return IntStream.range(0, samples.length)
                        .filter(i -> Math.abs(samples[i]) > peak / 10)
                        .findFirst()
                        .orElseThrow()
                / (double) RATE;
    }
}
