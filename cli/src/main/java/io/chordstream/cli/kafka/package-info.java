/** The commands that talk to a pipeline over Kafka: they parse and print, and {@code io.chordstream.client} does the rest. */
@NullMarked
package io.chordstream.cli.kafka;

import org.jspecify.annotations.NullMarked;
