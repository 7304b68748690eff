package io.chordstream.service;

import io.chordstream.events.Event;
import io.chordstream.events.Request;

/** The work of one service on one record. */
public interface Stage {
    /** Its name in failure events, such as {@code features}. */
    String name();

    /** The event that answers a request. A {@link BadInputException} becomes a failure event with its code. */
    Event process(Request request);
}
