/** The steps that train the networks for beats, bars and sections. */
@NullMarked
package io.chordstream.models.rhythm;

import org.jspecify.annotations.NullMarked;
