/** From the paths on a command line to tracks, their features and their annotations. */
@NullMarked
package io.chordstream.cli.input;

import org.jspecify.annotations.NullMarked;
