/**
 * The loudness-based chromagram of Ni, McVicar, Santos-Rodriguez and De Bie (2012).
 */
@NullMarked
package io.chordstream.features.lbc;

import org.jspecify.annotations.NullMarked;
