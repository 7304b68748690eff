/** {@code compare}: recognisers and chromagrams, cross-validated into one table. */
@NullMarked
package io.chordstream.cli.compare;

import org.jspecify.annotations.NullMarked;
