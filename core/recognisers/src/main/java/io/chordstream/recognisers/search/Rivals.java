package io.chordstream.recognisers.search;

import io.chordstream.recognisers.search.PassageSearch.Choice;
import java.util.List;

/**
 * The chords with their bass notes that fit one frame best, kept for the {@link BarSearch} once the evidence is gone.
 *
 * @param choices their keys mean nothing
 * @param leads how far each one's score is above {@link #DEPTH} below the best. Any other chord has a lead of 0.
 */
record Rivals(List<Choice> choices, float[] leads) {
    static final float DEPTH = 4;
}
