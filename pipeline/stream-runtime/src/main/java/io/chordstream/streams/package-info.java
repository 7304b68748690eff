/**
 * Joins by track id with Kafka Streams: running a topology inside a service, and bringing all of a track's records to one
 * task.
 *
 * <p>Delivery is at least once. After a crash a store may hold a record whose output was lost, so a processor writes its
 * state and its output again when a record comes a second time, and never skips it as already seen.
 */
@NullMarked
package io.chordstream.streams;

import org.jspecify.annotations.NullMarked;
