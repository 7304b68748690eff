/** The {@code score} and {@code consensus} commands, which read annotations and pair them by id. */
@NullMarked
package io.chordstream.cli.score;

import org.jspecify.annotations.NullMarked;
