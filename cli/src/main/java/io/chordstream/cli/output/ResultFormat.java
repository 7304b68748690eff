package io.chordstream.cli.output;

import io.chordstream.cli.page.PageExtras;
import io.chordstream.music.Analysis;
import io.chordstream.music.sheet.TimedSheet;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** One value of {@code --format}. A new one is a class and a line in {@link ResultFormats}. */
interface ResultFormat {
    /** The result for standard output. */
    byte[] render(Analysis analysis);

    /** The end of the file's name under {@code --out}, with its dot. */
    String suffix();

    /** The content of each file under {@code --out}, by suffix. */
    default Map<String, byte[]> files(Analysis analysis) {
        return Map.of(suffix(), render(analysis));
    }

    /** What goes before a result on standard output when it is one of several. */
    default String heading(Analysis analysis, boolean first) {
        return "";
    }

    /** A result for standard output that comes after another. */
    default byte[] renderFollowing(Analysis analysis) {
        return render(analysis);
    }

    /** Whether several results, one after another, are still of use. */
    default boolean printsSeveral() {
        return true;
    }

    /** This format for the result of aligning a sheet. Most have no place for lyrics, and stay as they are. */
    default ResultFormat withSheet(TimedSheet sheet) {
        return this;
    }

    /** This format with the recording and what else a page can show. The others stay as they are. */
    default ResultFormat withExtras(PageExtras extras) {
        return this;
    }

    /** This format with chords named as Roman numerals, if it names chords for people. */
    default Optional<ResultFormat> withRomanNumerals() {
        return Optional.empty();
    }

    /** The suffixes of {@link #files}. */
    default List<String> suffixes() {
        return List.of(suffix());
    }
}
