package io.chordstream.torch;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Draws songs: a shelf by its share, and one of its songs by length. */
final class Library {
    private final List<Song> songs = new ArrayList<>();

    /** For each song, the chance of it and of all before it. */
    private final double[] ends;

    Library(List<Shelf> shelves) {
        List<Double> chances = new ArrayList<>();
        for (Shelf shelf : shelves) {
            List<Song> own = shelf.examples().stream()
                    .flatMap(example -> Song.of(example).stream())
                    .toList();
            double frames = own.stream().mapToDouble(Song::frames).sum();
            own.forEach(song -> chances.add(shelf.share() * song.frames() / frames));
            songs.addAll(own);
        }
        ends = new double[songs.size()];
        Arrays.setAll(ends, i -> chances.get(i) + (i == 0 ? 0 : ends[i - 1]));
    }

    Song draw(Random random) {
        int found = Arrays.binarySearch(ends, random.nextDouble(ends[ends.length - 1]));
        return songs.get(found < 0 ? -found - 1 : found);
    }

    /** Every song is as likely as any other, which favours single chords. */
    Song drawAny(Random random) {
        return songs.get(random.nextInt(songs.size()));
    }
}
