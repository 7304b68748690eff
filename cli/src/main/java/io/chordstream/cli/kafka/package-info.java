/** The commands that talk to a pipeline over Kafka: {@code up}, {@code submit} and {@code watch}. */
@NullMarked
package io.chordstream.cli.kafka;

import org.jspecify.annotations.NullMarked;
