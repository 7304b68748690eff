/** Result formats, and the writing of results to standard output or to files. */
@NullMarked
package io.chordstream.cli.output;

import org.jspecify.annotations.NullMarked;
