/**
 * Plays recorded notes: SoundFont 2 files, Gravis patches, and folders of WAV files. It has loops and volume envelopes, but
 * no filters or modulators, so it is far faster than the JDK's synthesiser.
 */
@NullMarked
package io.chordstream.synth.sampler;

import org.jspecify.annotations.NullMarked;
