/** Untimed chord sheets, and their one reader: ChordPro and chords above lyrics are often mixed in one file. */
@NullMarked
package io.chordstream.music.sheet;

import org.jspecify.annotations.NullMarked;
