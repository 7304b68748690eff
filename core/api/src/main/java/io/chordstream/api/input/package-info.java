/** From files and folders to features and labelled tracks. */
@NullMarked
package io.chordstream.api.input;

import org.jspecify.annotations.NullMarked;
