/** The models of a pipeline: the bundled ones and those on its models topic, and which of them are active. */
@NullMarked
package io.chordstream.registry;

import org.jspecify.annotations.NullMarked;
