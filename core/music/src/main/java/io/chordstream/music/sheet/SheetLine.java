package io.chordstream.music.sheet;

import java.util.List;

/**
 * One line of a sheet. Either the lyrics or the chords may be empty.
 *
 * @param heading the name of the section that starts with this line, such as {@code Chorus}; otherwise empty
 */
public record SheetLine(String heading, String lyrics, List<SheetChord> chords) {
    public SheetLine {
        chords = List.copyOf(chords);
    }
}
