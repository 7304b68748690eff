package io.chordstream.music.sheet;

import java.util.List;
import java.util.Set;

/**
 * One playing of a sheet's line, or of a passage that the sheet leaves out.
 *
 * @param line with only the chords that were played, sounding as they do in the recording
 * @param startSeconds when each of those chords starts
 * @param inSheet false if the chords are the recogniser's own
 * @param contradicted the indices of the chords that sound as they were heard, and not as the sheet writes them
 */
public record TimedLine(SheetLine line, List<Double> startSeconds, boolean inSheet, Set<Integer> contradicted) {
    /** A line that the recording agrees with. */
    public TimedLine(SheetLine line, List<Double> startSeconds, boolean inSheet) {
        this(line, startSeconds, inSheet, Set.of());
    }

    public TimedLine {
        contradicted = Set.copyOf(contradicted);
        startSeconds = List.copyOf(startSeconds);
        if (startSeconds.size() != line.chords().size()) {
            throw new IllegalArgumentException("Each chord needs one time");
        }
    }
}
