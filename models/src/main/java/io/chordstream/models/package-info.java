/** The steps that make the bundled networks, which {@code models/default.sh} runs in order. Nothing here ships. */
@NullMarked
package io.chordstream.models;

import org.jspecify.annotations.NullMarked;
