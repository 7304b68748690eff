/** Work on many inputs, which goes on when one of them fails, and how it reports. */
@NullMarked
package io.chordstream.api.batch;

import org.jspecify.annotations.NullMarked;
