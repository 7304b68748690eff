/** Shell completion. */
@NullMarked
package io.chordstream.cli.completion;

import org.jspecify.annotations.NullMarked;
