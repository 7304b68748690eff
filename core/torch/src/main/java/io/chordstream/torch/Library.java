package io.chordstream.torch;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Draws songs: a shelf by its share, and one of its songs by length. */
final class Library {
    private final List<Song> songs = new ArrayList<>();
    private final Lottery<Song> byLength = new Lottery<>();

    Library(List<Shelf> shelves) {
        for (Shelf shelf : shelves) {
            List<Song> own = shelf.examples().stream()
                    .flatMap(example -> Song.of(example).stream())
                    .toList();
            byLength.add(own, shelf.share(), Song::frames);
            songs.addAll(own);
        }
    }

    Song draw(Random random) {
        return byLength.draw(random);
    }

    /** Every song is as likely as any other, which favours single chords. */
    Song drawAny(Random random) {
        return songs.get(random.nextInt(songs.size()));
    }
}
