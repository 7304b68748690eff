/** How keys, chords and bass notes follow each other: counted in training, and made into transitions. */
@NullMarked
package io.chordstream.recognisers.progression;

import org.jspecify.annotations.NullMarked;
