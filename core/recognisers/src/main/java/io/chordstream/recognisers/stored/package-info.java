/** What a model file holds, and its bytes. {@code docs/models.md} gives the layout. */
@NullMarked
package io.chordstream.recognisers.stored;

import org.jspecify.annotations.NullMarked;
