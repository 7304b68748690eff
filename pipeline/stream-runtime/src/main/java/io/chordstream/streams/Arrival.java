package io.chordstream.streams;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;

/** A record as it lay in one of the pipeline's topics, wherever it has been sent since. */
public record Arrival(Topic topic, Position position, Request request) {}
