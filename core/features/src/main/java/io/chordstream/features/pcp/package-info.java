/** The pitch class profile in quarter tones, of Sheh and Ellis (2003). */
@NullMarked
package io.chordstream.features.pcp;

import org.jspecify.annotations.NullMarked;
