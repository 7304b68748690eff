package io.chordstream.torch;

import io.chordstream.features.Chromagram;
import io.chordstream.music.Chord;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.frames.Chunk;
import io.chordstream.recognisers.states.KeyStates;
import java.util.Arrays;
import java.util.List;

/**
 * A stretch of a training track, frame by frame.
 *
 * @param keys key states, and {@link #NO_KEY} where none is annotated
 */
record Song(float[][] values, Chord[] chords, int[] keys) {
    static final int NO_KEY = -1;

    /** The track, in the chunks that decoding would cut it into. */
    static List<Song> of(Example example) {
        Chromagram chromagram = example.chromagram();
        int frames = chromagram.frames();
        Chord[] chords = new Chord[frames];
        int[] keys = new int[frames];
        for (int t = 0; t < frames; t++) {
            double seconds = chromagram.centreSeconds(t);
            boolean annotated = seconds < example.labels().chords().durationSeconds();
            chords[t] = annotated ? example.labels().chords().at(seconds) : Chord.UNKNOWN;
            keys[t] = KeyStates.stateOf(example.labels().keys().at(seconds)).orElse(NO_KEY);
        }
        Song whole = new Song(chromagram.values(), chords, keys);
        return Chunk.of(frames).stream()
                .map(chunk -> whole.clip(chunk.from(), chunk.to()))
                .toList();
    }

    int frames() {
        return chords.length;
    }

    /** Some frames as a song of their own. It shares their values. */
    Song clip(int from, int to) {
        return new Song(
                Arrays.copyOfRange(values, from, to),
                Arrays.copyOfRange(chords, from, to),
                Arrays.copyOfRange(keys, from, to));
    }

    Song withValues(float[][] others) {
        return new Song(others, chords, keys);
    }

    /** Transposes a frame's labels, in place. */
    void transposeLabels(int frame, int semitones) {
        chords[frame] = chords[frame].transpose(semitones);
        keys[frame] = keys[frame] == NO_KEY ? NO_KEY : KeyStates.transpose(keys[frame], semitones);
    }
}
