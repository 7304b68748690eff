/**
 * The extension interface: what a recogniser implements, and what it is given. Outside programs may rely only on
 * {@link io.chordstream.recognisers.method.FrameScores} and {@link io.chordstream.recognisers.method.ChordStates}.
 */
@NullMarked
package io.chordstream.recognisers.method;

import org.jspecify.annotations.NullMarked;
