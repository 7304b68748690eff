/**
 * The entry point for programs: {@link io.chordstream.api.Chordstream}. The packages beneath this one are what it shares
 * with the front ends, and are not for use outside Chordstream.
 */
@NullMarked
package io.chordstream.api;

import org.jspecify.annotations.NullMarked;
