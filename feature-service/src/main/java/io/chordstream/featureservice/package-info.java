/** The service that turns audio records into chromagrams. */
@NullMarked
package io.chordstream.featureservice;

import org.jspecify.annotations.NullMarked;
