/** What every service does alike: settings, topics, model lookup, and ending each record in an event. */
@NullMarked
package io.chordstream.service;

import org.jspecify.annotations.NullMarked;
