package io.chordstream.torch;

import io.chordstream.music.Chord;
import io.chordstream.recognisers.neural.NetworkInput;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/**
 * Draws the rows of batches: excerpts of songs, changed so that the network cannot learn the songs by heart. There is no
 * need to transpose them, since the network treats all roots alike.
 */
final class Excerpts {
    /** 24 s: twice the network's reach. */
    static final int FRAMES = 256;

    /** Rows of short clips with silence between them, because users also bring single strums. */
    private static final double CLIP_SHARE = 0.07;

    private static final int SHORTEST_CLIP_FRAMES = 5;
    private static final int LONGEST_CLIP_FRAMES = 40;

    private static final double MOST_STRETCH = 1.35;
    private static final double NO_REPEATS_SHARE = 0.1;
    private static final double MOST_LEAK = 0.4;
    private static final double PITCH_GAIN_SPREAD = 0.14;
    private static final int MASKS = 3;
    private static final int LONGEST_MASK_FRAMES = 6;

    /** One row's planes, chords and keys, by frame. It starts as unlabelled silence. */
    record Row(float[][] planes, Chord[] chords, int[] keys) {
        static Row silent() {
            Row row = new Row(new float[FRAMES][12 * NetworkInput.PLANES], new Chord[FRAMES], new int[FRAMES]);
            Arrays.fill(row.chords, Chord.UNKNOWN);
            Arrays.fill(row.keys, Song.NO_KEY);
            return row;
        }

        private void copy(Song song, int from, int to) {
            System.arraycopy(song.planes()[from], 0, planes[to], 0, planes[to].length);
            chords[to] = song.chords()[from];
            keys[to] = song.keys()[from];
        }
    }

    private final List<Song> songs;
    private final long[] ends;
    private final Random random;

    Excerpts(List<Song> songs, Random random) {
        this.songs = songs;
        this.random = random;
        ends = songs.stream().mapToLong(Song::frames).toArray();
        Arrays.parallelPrefix(ends, Long::sum);
    }

    long totalFrames() {
        return ends[ends.length - 1];
    }

    Row next() {
        if (random.nextDouble() < CLIP_SHARE) {
            return clips();
        }
        Row row = stretched(songByLength());
        leakInto(row, stretched(songByLength()));
        colour(row);
        if (random.nextDouble() < NO_REPEATS_SHARE) {
            forgetRepeats(row);
        }
        for (int mask = 0; mask < MASKS; mask++) {
            int start = random.nextInt(FRAMES - LONGEST_MASK_FRAMES);
            int half = 12 * random.nextInt(2);
            for (int t = start + random.nextInt(LONGEST_MASK_FRAMES); t >= start; t--) {
                Arrays.fill(row.planes()[t], half, half + 12, 0);
            }
        }
        return row;
    }

    private Song songByLength() {
        int found = Arrays.binarySearch(ends, random.nextLong(totalFrames()) + 1);
        return songs.get(found < 0 ? -found - 1 : found);
    }

    /** An excerpt may overhang either end, so that first and last frames come up too. */
    private Row stretched(Song song) {
        double speed = Math.pow(MOST_STRETCH, random.nextDouble(-1, 1));
        double spare = song.frames() - speed * FRAMES;
        double start = random.nextDouble(Math.min(0, spare) - FRAMES / 8.0, Math.max(0, spare) + FRAMES / 8.0);
        start = Math.max(Math.min(0, spare), Math.min(Math.max(0, spare), start));
        Row row = Row.silent();
        for (int t = 0; t < FRAMES; t++) {
            long source = Math.round(start + speed * t);
            if (source >= 0 && source < song.frames()) {
                row.copy(song, (int) source, t);
            }
        }
        return row;
    }

    /** Most clips hold one chord. Every track is as likely as any other, which favours short solo ones. */
    private Row clips() {
        Row row = Row.silent();
        for (int at = 0; at + LONGEST_CLIP_FRAMES < FRAMES; at += random.nextInt(2, 12)) {
            Song song = songs.get(random.nextInt(songs.size()));
            int from = random.nextInt(song.frames());
            boolean oneChord = random.nextInt(3) > 0;
            while (oneChord && from > 0 && song.chords()[from - 1].equals(song.chords()[from])) {
                from--;
            }
            int most = Math.min(song.frames(), from + random.nextInt(SHORTEST_CLIP_FRAMES, LONGEST_CLIP_FRAMES));
            int to = from + 1;
            while (to < most && (!oneChord || song.chords()[to].equals(song.chords()[from]))) {
                to++;
            }
            Song clip = song.clip(from, to);
            for (int t = 0; t < clip.frames(); t++) {
                row.copy(clip, t, at++);
            }
        }
        Arrays.fill(row.keys(), Song.NO_KEY);
        return row;
    }

    /** Another song sounds faintly in the background, except in silence. */
    private void leakInto(Row row, Row other) {
        float level = (float) (MOST_LEAK * random.nextDouble());
        for (int t = 0; t < FRAMES; t++) {
            float[] planes = row.planes()[t];
            if (row.chords()[t] instanceof Chord.Pitched) {
                for (int i = 0; i < 12 * NetworkInput.QUICK_PLANES; i++) {
                    float leak = level * other.planes()[t][i];
                    planes[i] = (float) Math.sqrt(planes[i] * planes[i] + leak * leak);
                }
            }
        }
    }

    /** Each pitch class of the bass and of the treble gets its own gain, as another mix would give it. */
    private void colour(Row row) {
        float[] gains = new float[24];
        double overall = 0.5 * random.nextGaussian();
        for (int i = 0; i < gains.length; i++) {
            gains[i] = (float) Math.exp(PITCH_GAIN_SPREAD * (overall + random.nextGaussian()));
        }
        for (float[] planes : row.planes()) {
            for (int i = 0; i < 12 * NetworkInput.STRENGTH_PLANE; i++) {
                planes[i] *= gains[i % gains.length];
            }
        }
    }

    private static void forgetRepeats(Row row) {
        for (float[] planes : row.planes()) {
            Arrays.fill(planes, 24, 12 * NetworkInput.QUICK_PLANES, 0);
            Arrays.fill(planes, 12 * NetworkInput.STRENGTH_PLANE, planes.length, 0);
        }
    }
}
