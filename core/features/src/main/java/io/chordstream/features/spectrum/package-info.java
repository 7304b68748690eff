/**
 * Time-frequency transforms, streamed frame by frame so that their memory does not grow with the track.
 */
@NullMarked
package io.chordstream.features.spectrum;

import org.jspecify.annotations.NullMarked;
