/** {@code analyze}: recordings to chords, keys and bass notes. */
@NullMarked
package io.chordstream.cli.analyze;

import org.jspecify.annotations.NullMarked;
