package io.chordstream.streams;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;

/** A record as it lay in one of the pipeline's topics, wherever it has been sent since. A large value still lies there. */
public record Arrival(Topic topic, Request request) {
    public Position position() {
        return new Position(request.place().partition(), request.place().offset(), request.originMillis());
    }

    public boolean holdsFeatures() {
        return topic == Topic.CHROMAGRAMS || topic == Topic.CORPUS;
    }
}
