package io.chordstream.music.sheet;

import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.TextFile;
import io.chordstream.text.PlainText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a sheet line by line. A row of chords waits for the lyrics below it. */
final class SheetReader {
    /** Room for all the chords of the longest sheet. The limit keeps the work on one line small. */
    private static final int LONGEST_LINE = 50_000;

    private static final Pattern BRACKETS = Pattern.compile("\\[([^\\[\\]]*+)]");
    private static final Pattern STRUMMING = Pattern.compile("\\s*+\\|[sS]\\b.*");
    private static final Set<String> TAGS =
            Set.of("title", "artist", "composer", "album", "year", "key", "tempo", "genre");
    private static final Set<String> NOT_PLAYED = Set.of("tuning", "chords", "chords used", "notes", "scale");

    private final SheetBuilder sheet;
    private final Directives directives;
    private final AnnotationLimits limits;
    private List<SheetChord> waiting = List.of();
    private int waitingTimes = 1;
    private int chordsSeen;
    private boolean belowFingerings;
    private String place = "";

    private SheetReader(AnnotationLimits limits) {
        sheet = new SheetBuilder(limits);
        directives = new Directives(sheet);
        this.limits = limits;
    }

    static ChordSheet read(String text, AnnotationLimits limits) {
        SheetReader reader = new SheetReader(limits);
        TextFile.forEachLine(text, reader::readLine);
        reader.flush();
        return reader.sheet.build();
    }

    private void readLine(String newPlace, String typed) {
        if (typed.length() > LONGEST_LINE) {
            throw new BadInputException(
                    "annotation-too-large", "past the limit of " + LONGEST_LINE + " characters in a line");
        }
        place = newPlace;
        String line = TextLines.visible(typed);
        if (line.isEmpty()) {
            flush();
        } else if (Directives.isDirective(line)) {
            flush();
            directives.read(place, line);
        } else if (!line.stripLeading().startsWith("#")) {
            switch (directives.enterLine()) {
                case SONG -> readSongLine(line, true);
                case TAB -> readSongLine(line, false);
                case GRID -> readGridLine(line);
                case SKIPPED -> {}
            }
        }
    }

    /** What stands before the first bar line is a margin note. */
    private void readGridLine(String line) {
        TextLines.Repeated row = TextLines.repeated(line);
        int first = row.text().indexOf('|');
        int afterLast = row.text().lastIndexOf('|') + 1;
        String bars = afterLast > first + 2 ? row.text().substring(first, afterLast) : row.text();
        List<SheetChord> chords = row(bars, row.times()).chords();
        if (!chords.isEmpty() && !STRUMMING.matcher(bars).matches()) {
            sheet.add("", chords, row.lineTimes());
        }
    }

    private void readSongLine(String whole, boolean hasLyrics) {
        if (TextLines.isDrawing(whole) && !whole.contains("[")) {
            return;
        }
        boolean namesFingerings = belowFingerings;
        belowFingerings = false;
        if (TextLines.hasFingering(whole) && !whole.contains("[")) {
            belowFingerings = whole.chars().noneMatch(c -> c >= 'A' && c <= 'G');
            return;
        }
        TextLines.Repeated line = TextLines.repeated(whole);
        Optional<String> heading = TextLines.heading(line.text());
        if (heading.isPresent()) {
            flush();
            sheet.open(heading.get(), line.times());
        } else if (!readLabelled(line)
                && !readInline(line)
                && !readRow(line, namesFingerings)
                && !sheet.readCapo(whole)) {
            if (hasLyrics && !line.text().isBlank()) {
                sheet.add(line.text(), waiting, Math.max(waitingTimes, line.times()));
                waiting = List.of();
            }
            flush();
        }
    }

    /** Reads "Key: G", "Intro: G D" and the like. Other labels are left to be lyrics. */
    private boolean readLabelled(TextLines.Repeated line) {
        TextLines.Labelled labelled = TextLines.labelled(line.text()).orElse(null);
        if (labelled == null) {
            return false;
        }
        String name = labelled.label().toLowerCase(Locale.ROOT);
        if (TAGS.contains(name)) {
            sheet.tag(name, labelled.rest());
            return true;
        }
        if (NOT_PLAYED.contains(name)) {
            sheet.readCapo(line.text());
            return true;
        }
        ChordRow row = row(labelled.rest().replace('[', ' ').replace(']', ' '), line.times());
        if (!row.isChords() || ChordName.parse(labelled.label()).isPresent()) {
            return false;
        }
        flush();
        sheet.open(labelled.label(), 1);
        sheet.add("", row.chords(), line.lineTimes());
        return true;
    }

    /** Reads ChordPro's chords in brackets. A line that is only some other text in brackets is a heading. */
    private boolean readInline(TextLines.Repeated line) {
        String text = line.text();
        Matcher brackets = BRACKETS.matcher(text);
        StringBuilder lyrics = new StringBuilder();
        List<SheetChord> chords = new ArrayList<>();
        List<String> others = new ArrayList<>();
        int from = 0;
        while (brackets.find()) {
            lyrics.append(text, from, brackets.start());
            from = brackets.end();
            List<Chord> inside = bracketed(brackets.group(1).strip());
            inside.forEach(chord -> chords.add(SheetChord.at(lyrics.length(), chord)));
            if (inside.isEmpty()) {
                others.add(brackets.group(1).strip());
            }
        }
        String words = lyrics.append(text, from, text.length()).toString().stripTrailing();
        if (chords.isEmpty() && (others.size() != 1 || !words.isEmpty())) {
            return false;
        }
        flush();
        if (chords.isEmpty()) {
            sheet.readCapo(others.get(0));
            sheet.open(others.get(0), line.times());
        } else {
            others.stream()
                    .filter(other -> other.length() > 1 && !other.startsWith("*"))
                    .forEach(this::warnOfStranger);
            sheet.add(TextLines.isDrawing(words) ? "" : words, chords, line.times());
        }
        return true;
    }

    private List<Chord> bracketed(String text) {
        if (text.equals("^")) {
            return sheet.recallChord().stream().toList();
        }
        return ChordName.parse(text).map(List::of).orElseGet(() -> {
            ChordRow row = row(text, 1);
            boolean allChords = !text.startsWith("*") && row.strangers().isEmpty();
            return allChords ? row.chords().stream().map(SheetChord::written).toList() : List.of();
        });
    }

    private boolean readRow(TextLines.Repeated line, boolean namesFingerings) {
        ChordRow row = row(line.text(), line.times());
        if (row.isChords() && !namesFingerings) {
            flush();
            row.strangers().forEach(this::warnOfStranger);
            waiting = row.chords();
            waitingTimes = line.lineTimes();
        }
        return row.isChords();
    }

    /** Chords in rows that turn out to be lyrics take time too, so they have the looser limit of segments. */
    private ChordRow row(String text, int lastRepeatTimes) {
        ChordRow row = ChordRow.of(text, lastRepeatTimes, limits.maxSheetChords());
        chordsSeen += row.chords().size();
        if (chordsSeen > Math.max(limits.maxSegments(), 2L * limits.maxSheetChords())) {
            throw new BadInputException(
                    "annotation-too-large", "past the limit of " + limits.maxSegments() + " chord names");
        }
        return row;
    }

    private void warnOfStranger(String word) {
        sheet.warn(place + ": skipped " + PlainText.quote(word) + ", which is not a chord");
    }

    private void flush() {
        if (!waiting.isEmpty()) {
            sheet.add("", waiting, waitingTimes);
        }
        waiting = List.of();
        waitingTimes = 1;
    }
}
