package io.chordstream.music.format;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Collects a reader's warnings, and only counts them once there are more than anyone would read. */
public final class Warnings {
    private static final int MOST_KEPT = 20;

    private final List<String> kept = new ArrayList<>();
    private int dropped;

    public void add(String warning) {
        if (kept.size() < MOST_KEPT) {
            kept.add(warning);
        } else {
            dropped++;
        }
    }

    public List<String> all() {
        return dropped == 0
                ? List.copyOf(kept)
                : Stream.concat(kept.stream(), Stream.of("and " + dropped + " more warnings"))
                        .toList();
    }
}
