/** Who may ask, from where, and how often. It is decided before any of a body is read. */
@NullMarked
package io.chordstream.apiservice.guard;

import org.jspecify.annotations.NullMarked;
