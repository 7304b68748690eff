/**
 * How well an estimate agrees with a reference. {@link io.chordstream.scoring.Scorer} scores a track, {@link
 * io.chordstream.scoring.Totals} adds tracks up, and {@link io.chordstream.scoring.PairedTest} compares two systems.
 */
@NullMarked
package io.chordstream.scoring;

import org.jspecify.annotations.NullMarked;
