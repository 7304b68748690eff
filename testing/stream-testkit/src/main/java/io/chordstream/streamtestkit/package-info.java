/** Runs a topology with no broker, for the tests of the services. */
@NullMarked
package io.chordstream.streamtestkit;

import org.jspecify.annotations.NullMarked;
