/** {@code synth}: chord annotations and MIDI files to labelled training audio. */
@NullMarked
package io.chordstream.cli.synth;

import org.jspecify.annotations.NullMarked;
