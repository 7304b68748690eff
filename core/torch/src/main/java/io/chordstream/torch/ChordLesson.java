package io.chordstream.torch;

import ai.djl.ndarray.NDArray;
import io.chordstream.kernels.LayerSize;
import io.chordstream.recognisers.method.ChordStates;
import io.chordstream.recognisers.neural.Ear;
import io.chordstream.recognisers.neural.NetworkShape;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;

/** Chords, bass notes and keys, for a network of {@link NetworkShape}. */
final class ChordLesson implements Lesson {
    private final NetworkShape shape;
    private final Excerpts excerpts;
    private final Objective objective;
    private final Inputs inputs = new Inputs();

    ChordLesson(NetworkShape shape, ChordStates states, List<Shelf> shelves) {
        this.shape = shape;
        Library library = new Library(shelves);
        excerpts = shape.ear() == Ear.SPECTRUM ? new SpectrumExcerpts(library) : new ChromaExcerpts(library);
        objective = new Objective(states);
    }

    @Override
    public Map<String, LayerSize> layers() {
        return shape.layers();
    }

    @Override
    public NDArray loss(Pass pass, Random random) {
        List<Row> rows =
                Stream.generate(() -> excerpts.next(random)).limit(Course.ROWS).toList();
        return objective.loss(
                new TorchNetwork(shape.ear(), pass)
                        .run(rows.stream().map(Row::values).toList(), inputs),
                rows);
    }
}
