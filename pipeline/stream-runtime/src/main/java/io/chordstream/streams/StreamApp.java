package io.chordstream.streams;

/** A bean of this type is run as a Kafka Streams application for as long as its service runs. */
public interface StreamApp {
    /** Such as {@code eval-service}. The application id is the topic prefix followed by this. */
    String name();

    /** Adds its processors and stores. Name every store: the name of its changelog topic is made from it. */
    void define(TrackTopology topology);
}
