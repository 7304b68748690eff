/** Mel cepstra: the baseline of Sheh and Ellis (2003), which describes timbre instead of pitch. */
@NullMarked
package io.chordstream.features.mfcc;

import org.jspecify.annotations.NullMarked;
