/** How keys and bass notes are numbered, and how states and labels stand for each other. */
@NullMarked
package io.chordstream.recognisers.states;

import org.jspecify.annotations.NullMarked;
