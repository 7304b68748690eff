/** {@code features}: recordings to chromagrams as CSV. */
@NullMarked
package io.chordstream.cli.features;

import org.jspecify.annotations.NullMarked;
