package io.chordstream.service;

import io.chordstream.events.Event;
import io.chordstream.events.Request;
import io.chordstream.music.BadInputException;

/** The work of one service on one record. */
public interface Stage {
    /** Its name in failure events, such as {@code features}. */
    String name();

    /** A record for which this is false is passed over, with no event. */
    default boolean answers(Request request) {
        return true;
    }

    /** The event that answers a request. A {@link BadInputException} becomes a failure event with its code. */
    Event process(Request request);
}
