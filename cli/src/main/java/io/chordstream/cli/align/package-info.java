/** The {@code align} command. */
@NullMarked
package io.chordstream.cli.align;

import org.jspecify.annotations.NullMarked;
