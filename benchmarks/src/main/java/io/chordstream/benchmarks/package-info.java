/** Benchmarks, each a main class for {@code benchmarks/run}. The docs give their commands and results. */
@NullMarked
package io.chordstream.benchmarks;

import org.jspecify.annotations.NullMarked;
