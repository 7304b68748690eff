/** The whole pipeline in one JVM, which is what {@code chordstream up} runs. */
@NullMarked
package io.chordstream.standalone;

import org.jspecify.annotations.NullMarked;
