/** The service that joins chromagrams with annotations into a corpus, and trains models on it. */
@NullMarked
package io.chordstream.trainingservice;

import org.jspecify.annotations.NullMarked;
