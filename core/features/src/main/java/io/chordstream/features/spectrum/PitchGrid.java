package io.chordstream.features.spectrum;

/** Frequencies in equal steps of pitch, upwards from {@code lowestHz}. */
public record PitchGrid(double lowestHz, int binsPerOctave, int bins) {
    private static final int MIDI_A4 = 69;

    /** Consecutive notes of the equal-tempered scale whose A4 is {@code tuningHz}. */
    public static PitchGrid semitones(int lowestMidiNote, int notes, double tuningHz) {
        return new PitchGrid(tuningHz * Math.pow(2, (lowestMidiNote - MIDI_A4) / 12.0), 12, notes);
    }

    /** The nearest whole number of semitones from a fundamental, which is partial 1, to one of its partials. */
    public static int semitonesAbove(int partial) {
        return (int) Math.round(12 * Math.log(partial) / Math.log(2));
    }

    public double frequencyHz(int bin) {
        return lowestHz * Math.pow(2, (double) bin / binsPerOctave);
    }
}
