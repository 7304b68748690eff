/** A training run, from its request to its report. */
@NullMarked
package io.chordstream.trainingservice.job;

import org.jspecify.annotations.NullMarked;
