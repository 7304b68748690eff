/** JMH benchmarks of the inner loops. {@code benchmarks/run Kernels} runs them. */
@NullMarked
package io.chordstream.benchmarks.kernels;

import org.jspecify.annotations.NullMarked;
