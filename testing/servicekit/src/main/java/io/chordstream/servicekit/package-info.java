/** Runs one service against a real broker inside a {@code @QuarkusTest}, with no Dev Services and no Docker. */
@NullMarked
package io.chordstream.servicekit;

import org.jspecify.annotations.NullMarked;
