/** The page to play along to: one HTML file with its audio, data, style and script inside. */
@NullMarked
package io.chordstream.cli.page;

import org.jspecify.annotations.NullMarked;
