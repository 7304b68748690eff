/** Options that several commands share, as picocli mixins, and the readers of their values. */
@NullMarked
package io.chordstream.cli.options;

import org.jspecify.annotations.NullMarked;
