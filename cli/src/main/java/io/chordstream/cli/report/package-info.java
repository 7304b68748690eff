/** Reports of scores: sections of tables and charts, shown in the terminal or as one self-contained HTML page. */
@NullMarked
package io.chordstream.cli.report;

import org.jspecify.annotations.NullMarked;
