/** What a recogniser implements, and the parts that recognisers share. Not for use outside Chordstream. */
@NullMarked
package io.chordstream.recognisers.method;

import org.jspecify.annotations.NullMarked;
