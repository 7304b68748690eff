/** What the topics say of each track, on disk. Every replica follows all the partitions, so any can answer for any track. */
@NullMarked
package io.chordstream.apiservice.index;

import org.jspecify.annotations.NullMarked;
