package io.chordstream.music;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** One or more segments that run without a gap from 0 to the end. No two neighbours share a label. */
public record Timeline<T>(List<Segment<T>> segments) {
    public Timeline {
        segments = List.copyOf(segments);
        if (segments.isEmpty() || segments.get(0).start() != 0) {
            throw new IllegalArgumentException("A timeline starts with a segment at 0");
        }
        for (int i = 1; i < segments.size(); i++) {
            Segment<T> before = segments.get(i - 1);
            Segment<T> after = segments.get(i);
            if (before.end() != after.start() || before.label().equals(after.label())) {
                throw new IllegalArgumentException(after + " cannot follow " + before);
            }
        }
    }

    public static <T> Timeline<T> constant(T label, double durationSeconds) {
        return new Builder<T>().until(durationSeconds, label).build();
    }

    /** Joins sorted segments that do not overlap, with {@code filler} before the first and in any gaps. */
    public static <T> Timeline<T> of(List<Segment<T>> segments, T filler) {
        Builder<T> builder = new Builder<>();
        for (Segment<T> segment : segments) {
            builder.until(segment.start(), filler).until(segment.end(), segment.label());
        }
        return builder.build();
    }

    public double durationSeconds() {
        return segments.get(segments.size() - 1).end();
    }

    /** The label at a time; the first before the start, and the last after the end. */
    public T at(double seconds) {
        return segments.get(indexAt(seconds)).label();
    }

    /** The index of the segment that {@link #at} reads. */
    public int indexAt(double seconds) {
        int low = 0;
        int high = segments.size() - 1;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (segments.get(middle).end() <= seconds) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The label that fills most of a span; of equals, the earliest. */
    public T prevalent(double startSeconds, double endSeconds) {
        return secondsByLabel(startSeconds, endSeconds).entrySet().stream()
                .max(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .orElse(at(startSeconds));
    }

    /** How long each label lasts within a span, in order of first appearance. */
    public Map<T, Double> secondsByLabel(double startSeconds, double endSeconds) {
        Map<T, Double> seconds = new LinkedHashMap<>();
        for (Segment<T> segment : segments.subList(indexAt(startSeconds), indexAt(endSeconds) + 1)) {
            double overlap = Math.min(segment.end(), endSeconds) - Math.max(segment.start(), startSeconds);
            if (overlap > 0) {
                seconds.merge(segment.label(), overlap, Double::sum);
            }
        }
        return seconds;
    }

    /** Relabels each segment, and merges neighbours that become equal. */
    public <R> Timeline<R> map(Function<? super T, ? extends R> relabel) {
        Builder<R> builder = new Builder<>();
        segments.forEach(segment -> builder.until(segment.end(), relabel.apply(segment.label())));
        return builder.build();
    }

    /** A span, moved to start at 0. What lies beyond this timeline's end is {@code filler}. */
    public Timeline<T> slice(double startSeconds, double endSeconds, T filler) {
        Builder<T> builder = new Builder<>();
        for (Segment<T> segment : segments) {
            builder.until(Math.min(segment.end(), endSeconds) - startSeconds, segment.label());
        }
        return builder.until(endSeconds - startSeconds, filler).build();
    }

    /** Builds a timeline from left to right. */
    public static final class Builder<T> {
        private final List<Segment<T>> segments = new ArrayList<>();
        private double endSeconds;

        /** Holds a label from the end so far until a time. Does nothing if that time is not later. */
        public Builder<T> until(double seconds, T label) {
            if (seconds > endSeconds) {
                int last = segments.size() - 1;
                boolean continues = last >= 0 && segments.get(last).label().equals(label);
                double start = continues ? segments.remove(last).start() : endSeconds;
                segments.add(new Segment<>(start, seconds, label));
                endSeconds = seconds;
            }
            return this;
        }

        public Timeline<T> build() {
            return new Timeline<>(segments);
        }
    }
}
