/** Cross-validation of recognisers and chromagrams by song, and the experiments of the papers. */
@NullMarked
package io.chordstream.learning.compare;

import org.jspecify.annotations.NullMarked;
