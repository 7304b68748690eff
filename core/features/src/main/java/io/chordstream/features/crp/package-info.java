/** The chromagrams of O'Hanlon, Ewert, Pauwels and Sandler (2017): additive, log, compositional and CRP. */
@NullMarked
package io.chordstream.features.crp;

import org.jspecify.annotations.NullMarked;
