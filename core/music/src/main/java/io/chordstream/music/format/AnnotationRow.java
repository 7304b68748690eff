package io.chordstream.music.format;

import io.chordstream.music.BadInputException;
import io.chordstream.music.Segment;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;

/**
 * A timed label as a file gives it, before its times are checked against its neighbours'.
 *
 * @param place where it stands, for refusals: {@code line 12}
 */
record AnnotationRow<T>(String place, double start, OptionalDouble end, T label) {
    /** Gaps and overlaps up to this long come from rounding times to milliseconds. */
    private static final double ROUNDING_SECONDS = 0.0011;

    /** Annotations that were shifted to fit a remaster can start a little before the audio. */
    private static final double EARLIEST_START_SECONDS = -0.5;

    /** Sorts rows, drops those of zero length and closes gaps and overlaps that come from rounding. */
    static <T> List<Segment<T>> repair(List<AnnotationRow<T>> rows) {
        List<AnnotationRow<T>> sorted = new ArrayList<>(rows);
        sorted.sort(Comparator.comparingDouble(AnnotationRow::start));
        List<Segment<T>> segments = new ArrayList<>();
        String placeBefore = "";
        for (int i = 0; i < sorted.size(); i++) {
            AnnotationRow<T> row = sorted.get(i);
            double end = row.end.isPresent() ? row.end.getAsDouble() : impliedEnd(sorted, i);
            row.requirePossible(end);
            double start = row.start < ROUNDING_SECONDS && segments.isEmpty() ? 0 : Math.max(row.start, 0);
            if (end <= Math.max(start, row.start)) {
                continue;
            }
            if (!segments.isEmpty()) {
                row.meet(segments, start, placeBefore);
            }
            segments.add(new Segment<>(start, end, row.label));
            placeBefore = row.place;
        }
        if (segments.isEmpty()) {
            throw new BadInputException("bad-annotation", "no row has a start, a later end and a label");
        }
        return segments;
    }

    static void requireCountWithin(long rows, AnnotationLimits limits) {
        if (rows > limits.maxSegments()) {
            throw new BadInputException(
                    "annotation-too-large", "past the limit of " + limits.maxSegments() + " segments");
        }
    }

    AnnotationRow<T> withoutEnd() {
        return new AnnotationRow<>(place, start, OptionalDouble.empty(), label);
    }

    /** A row with only a start lasts until the next. The last one lasts as long as the rows do on average. */
    private static <T> double impliedEnd(List<AnnotationRow<T>> sorted, int index) {
        if (index + 1 < sorted.size()) {
            return sorted.get(index + 1).start;
        }
        double start = sorted.get(index).start;
        return index == 0 ? start : start + (start - sorted.get(0).start) / index;
    }

    private void requirePossible(double endSeconds) {
        if (start < EARLIEST_START_SECONDS || !Double.isFinite(endSeconds)) {
            throw refusal("the times " + start + " and " + endSeconds + " lie outside any recording");
        }
        if (endSeconds < start - ROUNDING_SECONDS) {
            throw refusal("ends at " + endSeconds + ", before its start at " + start);
        }
    }

    /** Moves the end of the last segment to this row's start, if only rounding parts them. */
    private void meet(List<Segment<T>> segments, double startSeconds, String placeBefore) {
        Segment<T> before = segments.get(segments.size() - 1);
        double gap = startSeconds - before.end();
        if (gap < -ROUNDING_SECONDS) {
            throw refusal("starts at " + start + ", and overlaps " + placeBefore + ", which ends at " + before.end());
        }
        if (gap <= ROUNDING_SECONDS) {
            segments.remove(segments.size() - 1);
            if (startSeconds > before.start()) {
                segments.add(new Segment<>(before.start(), startSeconds, before.label()));
            }
        }
    }

    private BadInputException refusal(String problem) {
        return new BadInputException("bad-annotation", problem).at(place);
    }
}
