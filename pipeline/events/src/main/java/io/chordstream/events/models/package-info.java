/** The records of the models topic and the training topic, as docs/reference/training.md describes them. */
@NullMarked
package io.chordstream.events.models;

import org.jspecify.annotations.NullMarked;
