/** The named, typed settings of chromagrams and recognisers. */
@NullMarked
package io.chordstream.options;

import org.jspecify.annotations.NullMarked;
