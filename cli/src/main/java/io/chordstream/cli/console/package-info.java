/** How a command talks to its user: results, warnings, failures and progress. */
@NullMarked
package io.chordstream.cli.console;

import org.jspecify.annotations.NullMarked;
