/** {@code train}: folders of labelled recordings to a model file. */
@NullMarked
package io.chordstream.cli.train;

import org.jspecify.annotations.NullMarked;
