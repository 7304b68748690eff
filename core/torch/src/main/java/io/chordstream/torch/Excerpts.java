package io.chordstream.torch;

import java.util.Random;

/** Draws the rows of batches: excerpts of songs, changed so that a network cannot learn the songs by heart. */
interface Excerpts {
    /** Its values are the network's planes. */
    Row next(Random random);
}
