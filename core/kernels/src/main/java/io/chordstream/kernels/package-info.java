/** Inner loops with a scalar version, and one on the Vector API that gives the same bits. */
@NullMarked
package io.chordstream.kernels;

import org.jspecify.annotations.NullMarked;
