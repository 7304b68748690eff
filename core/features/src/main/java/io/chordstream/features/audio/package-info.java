/**
 * Mono audio at the analysis rate, in bounded memory, and the limits on what is taken in.
 */
@NullMarked
package io.chordstream.features.audio;

import org.jspecify.annotations.NullMarked;
