/** The command line. Each command, or family of commands, has a package and a line in {@code ChordstreamCommand}. */
@NullMarked
package io.chordstream.cli;

import org.jspecify.annotations.NullMarked;
