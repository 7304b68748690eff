/** A result in each format. */
@NullMarked
package io.chordstream.api.export;

import org.jspecify.annotations.NullMarked;
