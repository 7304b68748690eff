/**
 * The service that scores results and other systems' predictions. {@code Join} keeps what is known of each track and
 * scores it, {@code Ledger} keeps each system's scores and totals, and {@code Leaderboard} serves the totals.
 */
@NullMarked
package io.chordstream.evalservice;

import org.jspecify.annotations.NullMarked;
