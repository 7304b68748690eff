package io.chordstream.benchmarks;

import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.evidence.Passage;
import io.chordstream.recognisers.method.ChordStates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evidence that keeps what it has heard, so that many sheets cost one run of a network. Not for several threads. */
final class HeardOnce implements Evidence {
    private final Evidence evidence;
    private final Map<List<Integer>, Passage> passages = new HashMap<>();

    HeardOnce(Evidence evidence) {
        this.evidence = evidence;
    }

    @Override
    public ChordStates states() {
        return evidence.states();
    }

    @Override
    public double[] boundaries() {
        return evidence.boundaries();
    }

    @Override
    public Passage passage(int fromFrame, int toFrame) {
        return passages.computeIfAbsent(List.of(fromFrame, toFrame), unused -> evidence.passage(fromFrame, toFrame));
    }
}
