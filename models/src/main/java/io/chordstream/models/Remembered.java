package io.chordstream.models;

import io.chordstream.recognisers.evidence.Evidence;
import io.chordstream.recognisers.evidence.Passage;
import io.chordstream.recognisers.method.ChordStates;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Evidence that hears each passage only once. It is for one thread. */
public record Remembered(Evidence source, Map<List<Integer>, Passage> passages) implements Evidence {
    public Remembered(Evidence source) {
        this(source, new HashMap<>());
    }

    @Override
    public ChordStates states() {
        return source.states();
    }

    @Override
    public double[] boundaries() {
        return source.boundaries();
    }

    @Override
    public Passage passage(int fromFrame, int toFrame) {
        return passages.computeIfAbsent(List.of(fromFrame, toFrame), unused -> source.passage(fromFrame, toFrame));
    }
}
