/**
 * Meta-song evaluation (Ni, McVicar, Santos-Rodriguez and De Bie 2011): how good a system is on songs that have no timed
 * annotation.
 *
 * <p>A chord sheet aligned to the audio is a <em>pseudo annotation</em>, and a score against it a <em>pseudo
 * accuracy</em>. A {@link io.chordstream.scoring.metasong.Calibration}, fitted on songs that also have a true annotation,
 * turns pseudo accuracies into intervals for the true ones.
 */
@NullMarked
package io.chordstream.scoring.metasong;

import org.jspecify.annotations.NullMarked;
