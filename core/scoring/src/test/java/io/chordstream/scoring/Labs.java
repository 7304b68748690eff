package io.chordstream.scoring;

import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.LabFile;
import io.chordstream.music.format.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Rows to score. */
final class Labs {
    private Labs() {}

    /** One second for each label. */
    static <T> List<Segment<T>> seconds(String labels, Function<String, T> parse) {
        String[] each = labels.split(" ");
        return IntStream.range(0, each.length)
                .mapToObj(i -> new Segment<>(i, i + 1, parse.apply(each[i])))
                .toList();
    }

    static List<Segment<Chord>> chords(String labels) {
        return seconds(labels, Chord::parse);
    }

    static Scores score(String reference, String estimate) {
        return Scorer.chords(chords(reference), chords(estimate));
    }

    static List<Segment<Chord>> read(Path file) {
        AnnotationLimits limits = AnnotationLimits.DEFAULT;
        return TextFile.read(file, limits, bytes -> LabFile.parse(bytes, Chord::parse, limits));
    }
}
