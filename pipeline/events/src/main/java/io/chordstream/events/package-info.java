/** The topics and the messages on them, as docs/reference/topics.md describes them. It needs only the Kafka client. */
@NullMarked
package io.chordstream.events;

import org.jspecify.annotations.NullMarked;
