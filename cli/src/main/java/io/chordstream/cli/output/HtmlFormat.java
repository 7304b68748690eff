package io.chordstream.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.page.PageExtras;
import io.chordstream.cli.page.PlayerPage;
import io.chordstream.music.Analysis;
import io.chordstream.music.export.TimedSheetText;
import io.chordstream.music.sheet.TimedSheet;
import java.util.Optional;

/** The page to play along to. */
record HtmlFormat(PageExtras extras, Optional<TimedSheet> sheet, boolean roman) implements ResultFormat {
    HtmlFormat() {
        this(PageExtras.NONE, Optional.empty(), false);
    }

    @Override
    public byte[] render(Analysis analysis) {
        String lyrics = sheet.map(timed -> TimedSheetText.write(analysis.track(), timed))
                .orElse("");
        return PlayerPage.write(analysis, extras, lyrics, roman).getBytes(UTF_8);
    }

    @Override
    public String suffix() {
        return ".html";
    }

    @Override
    public boolean printsSeveral() {
        return false;
    }

    @Override
    public ResultFormat withSheet(TimedSheet timed) {
        return new HtmlFormat(extras, Optional.of(timed), roman);
    }

    @Override
    public ResultFormat withExtras(PageExtras newExtras) {
        return new HtmlFormat(newExtras, sheet, roman);
    }

    @Override
    public Optional<ResultFormat> withRomanNumerals() {
        return Optional.of(new HtmlFormat(extras, sheet, true));
    }
}
