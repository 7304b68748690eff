package io.chordstream.cli.features;

import io.chordstream.features.Chromagram;
import io.chordstream.features.Chromas;
import io.chordstream.text.PlainText;
import java.math.BigDecimal;

/** A chromagram as a header and a row for each frame: the time of its centre, then its values. */
final class ChromaCsv {
    private ChromaCsv() {}

    static String write(Chromagram chromagram) {
        StringBuilder csv = new StringBuilder("time,");
        csv.append(String.join(",", Chromas.layout(chromagram.settings()).columnNames()))
                .append('\n');
        for (int frame = 0; frame < chromagram.frames(); frame++) {
            csv.append(BigDecimal.valueOf(Math.round(chromagram.centreSeconds(frame) * 1e6), 6)
                    .toPlainString());
            for (float value : chromagram.values()[frame]) {
                csv.append(',').append(value);
            }
            csv.append('\n');
        }
        return csv.toString();
    }

    /** A comment that names a track. It stays one cell, so that no part of the name can become a formula. */
    static String heading(String id) {
        return "# " + PlainText.oneLine(id).replaceAll("[,;\"]", "_") + "\n";
    }
}
