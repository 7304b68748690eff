/** The page to play along to: one HTML file, with its sound inside. */
@NullMarked
package io.chordstream.api.page;

import org.jspecify.annotations.NullMarked;
