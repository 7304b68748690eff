/** Users' text as text: its encoding, its width on a screen, how it was typed, and its place in messages and logs. */
@NullMarked
package io.chordstream.text;

import org.jspecify.annotations.NullMarked;
