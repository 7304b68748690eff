/**
 * What a front end asks of a running pipeline, starting from {@link io.chordstream.client.Pipeline}. Calls block. A
 * refusal is a {@link io.chordstream.music.BadInputException}, and nothing is printed.
 */
@NullMarked
package io.chordstream.client;

import org.jspecify.annotations.NullMarked;
