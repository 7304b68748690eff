package io.chordstream.recognisers.align;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** A run of frames, from {@code start} up to {@code end}, that a path spends in one state. */
record Visit(int state, int start, int end) {
    static List<Visit> along(int[] path) {
        List<Visit> visits = new ArrayList<>();
        int start = 0;
        for (int t = 1; t <= path.length; t++) {
            if (t == path.length || path[t] != path[start]) {
                visits.add(new Visit(path[start], start, t));
                start = t;
            }
        }
        return visits;
    }

    IntStream frames() {
        return IntStream.range(start, end);
    }
}
