package io.chordstream.music.format;

import io.chordstream.music.BadInputException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Where a table's header puts the times and the label. A column that it lacks has the index -1. */
record LabHeader(int width, int start, int end, int duration, int label) {
    /** Empty unless the cells name one start column and one label column beyond doubt. */
    static Optional<LabHeader> of(List<String> cells) {
        List<String> names = cells.stream()
                .map(cell -> cell.toLowerCase(Locale.ROOT).replaceAll("[^a-z]", ""))
                .toList();
        int start = only(names, "(start|begin|onset|from|time)(time)?(s|secs?|seconds)?");
        int end = only(names, "(end|stop|offset|to)(time)?(s|secs?|seconds)?");
        int duration = only(names, "(duration|length)(s|secs?|seconds)?");
        int label = names.contains("label") ? only(names, "label") : only(names, "(chord|key|value)s?(label|name)?");
        return start < 0 || label < 0
                ? Optional.empty()
                : Optional.of(new LabHeader(cells.size(), start, end, duration, label));
    }

    /** A row of another width is aligned by eye, and is read by the order of its fields. */
    boolean fits(List<String> cells) {
        return cells.size() == width;
    }

    boolean hasTime(List<String> cells) {
        return LabLine.seconds(cells.get(start)).isPresent()
                || (end >= 0 && LabLine.seconds(cells.get(end)).isPresent());
    }

    <T> AnnotationRow<T> row(String place, List<String> cells, Function<String, T> parseLabel) {
        if (cells.get(start).isEmpty()) {
            throw new BadInputException("bad-annotation", "the start time is missing");
        }
        if (cells.get(label).isEmpty()) {
            throw new BadInputException("bad-annotation", "the row has no label");
        }
        double startSeconds = LabLine.requireSeconds(cells.get(start));
        return new AnnotationRow<>(
                place, startSeconds, endSeconds(cells, startSeconds), parseLabel.apply(cells.get(label)));
    }

    private OptionalDouble endSeconds(List<String> cells, double startSeconds) {
        if (end >= 0 && !cells.get(end).isEmpty()) {
            return OptionalDouble.of(LabLine.requireSeconds(cells.get(end)));
        }
        if (duration >= 0 && !cells.get(duration).isEmpty()) {
            return OptionalDouble.of(startSeconds + LabLine.requireSeconds(cells.get(duration)));
        }
        return OptionalDouble.empty();
    }

    private static int only(List<String> names, String pattern) {
        int[] matches = IntStream.range(0, names.size())
                .filter(i -> names.get(i).matches(pattern))
                .toArray();
        return matches.length == 1 ? matches[0] : -1;
    }
}
