package io.chordstream.music.sheet;

import java.util.List;

/**
 * One playing of a sheet's line, or of a passage that the sheet leaves out.
 *
 * @param line with only the chords that were played, sounding as they do in the recording
 * @param startSeconds when each of those chords starts
 * @param inSheet false if the chords are the recogniser's own
 */
public record TimedLine(SheetLine line, List<Double> startSeconds, boolean inSheet) {
    public TimedLine {
        startSeconds = List.copyOf(startSeconds);
        if (startSeconds.size() != line.chords().size()) {
            throw new IllegalArgumentException("Each chord needs one time");
        }
    }
}
