/** A real single-node Kafka broker inside the JVM, for one machine and for tests. */
@NullMarked
package io.chordstream.broker;

import org.jspecify.annotations.NullMarked;
