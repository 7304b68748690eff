package io.chordstream.music.format;

import io.chordstream.music.Analysis;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Bass;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.LeadSheet;
import io.chordstream.music.Segment;
import io.chordstream.music.sheet.ChordSheet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the format of one annotation and hands it to that format's reader. */
final class AnnotationReader {
    /** A ChordPro file starts with a brace too, but no quotation mark follows it. */
    private static final Pattern JSON_OBJECT = Pattern.compile("\\s*+\\{\\s*+(?:[\"}]|$)");

    private static final Pattern KEY_WORD = Pattern.compile("(?i)\\bkey\\b");

    /** {@code C:maj} is a chord and a key. No song's chords last this long on average, and few songs' keys less. */
    private static final double LEAST_MEAN_KEY_SECONDS = 30;

    private final byte[] bytes;
    private final String text;
    private final AnnotationLimits limits;

    AnnotationReader(byte[] file, AnnotationLimits limits) {
        TextFile.requireWithin(file, limits);
        this.bytes = TextFile.unzipped(file, limits);
        this.text = TextFile.decode(bytes);
        this.limits = limits;
    }

    AnnotationFile read(Optional<AnnotationKind> kind) {
        if (text.isBlank()) {
            throw new BadInputException("bad-annotation", "the file is empty");
        }
        if (kind.equals(Optional.of(AnnotationKind.SHEET))) {
            return sheet();
        }
        if (JSON_OBJECT.matcher(text).lookingAt()) {
            return json();
        }
        if (BillboardFile.recognises(text)) {
            return BillboardFile.read(text, limits);
        }
        return kind.map(this::told).orElseGet(this::recognised);
    }

    private AnnotationFile told(AnnotationKind kind) {
        return switch (kind) {
            case CHORDS -> chords();
            case KEYS -> wholeKey().orElseGet(this::keys);
            case BASS -> TimedAnnotation.EMPTY.withBass(LabFile.parse(bytes, Bass::parse, limits));
            case LAB -> chordsOrKeys();
            case JAMS -> json();
            case SHEET -> sheet();
        };
    }

    /** Text with a few lines that start with numbers may be a short table under its titles, or numbered verses. */
    private AnnotationFile recognised() {
        long lines = contentLines().count();
        long timed = contentLines().filter(AnnotationReader::startsWithTime).count();
        if (2 * timed > lines || hasTableHeader()) {
            return chordsOrKeys();
        }
        Optional<TimedAnnotation> key = wholeKey().filter(unused -> isNoChordName(text));
        if (key.isPresent()) {
            return key.get();
        }
        if (timed == 0) {
            return sheet();
        }
        try {
            return chordsOrKeys();
        } catch (BadInputException notTimed) {
            return attempt(this::sheet).orElseThrow(() -> notTimed);
        }
    }

    private TimedAnnotation json() {
        JsonValue json = JsonValue.parse(bytes, "bad-annotation");
        if (json.find("schema").isEmpty() || json.find("chords").isEmpty()) {
            return JamsReader.read(json, limits);
        }
        AnnotationRow.requireCountWithin(json.get("chords").size(), limits);
        Analysis analysis = AnalysisJson.read(bytes);
        return TimedAnnotation.of(analysis.transcription()).withNotes(Map.of("model", analysis.model()), List.of());
    }

    private TimedAnnotation chordsOrKeys() {
        TimedAnnotation chords;
        try {
            chords = chords();
        } catch (BadInputException notChords) {
            return KEY_WORD.matcher(notChords.getMessage()).find()
                    ? keys()
                    : attempt(this::keys).orElseThrow(() -> notChords);
        }
        if (!lastAsLongAsKeys(chords.chordRows().orElseThrow())) {
            return chords;
        }
        String guess = "the labels last so long that they were read as keys; name the kind if they are chords";
        return attempt(this::keys)
                .map(keys -> keys.withNotes(Map.of(), List.of(guess)))
                .orElse(chords);
    }

    private static boolean lastAsLongAsKeys(List<Segment<Chord>> rows) {
        double meanSeconds = rows.stream()
                .filter(row -> row.label() instanceof Chord.Pitched)
                .mapToDouble(Segment::durationSeconds)
                .average()
                .orElse(0);
        return meanSeconds > LEAST_MEAN_KEY_SECONDS;
    }

    private TimedAnnotation chords() {
        return TimedAnnotation.EMPTY.withChords(LabFile.parse(bytes, LeadSheet::parseEither, limits));
    }

    private TimedAnnotation keys() {
        return TimedAnnotation.EMPTY.withKeys(LabFile.parse(bytes, Key::parse, limits));
    }

    private Optional<TimedAnnotation> wholeKey() {
        List<String> lines = contentLines().limit(2).toList();
        return lines.size() == 1
                ? attempt(() -> TimedAnnotation.EMPTY.withWholeKey(Key.parse(lines.get(0))))
                : Optional.empty();
    }

    private AnnotationFile sheet() {
        return new AnnotationFile.Sheet(ChordSheet.parse(text, limits));
    }

    private Stream<String> contentLines() {
        return text.lines().map(String::strip).filter(line -> !line.isEmpty() && !line.startsWith("#"));
    }

    private boolean hasTableHeader() {
        return contentLines()
                .limit(5)
                .anyMatch(line -> LabHeader.of(LabLine.cells(line)).isPresent());
    }

    private static boolean startsWithTime(String line) {
        char first = line.charAt(0);
        if (Character.isLetter(first) || line.indexOf('[') >= 0) {
            return false;
        }
        List<String> fields = LabLine.fields(line);
        return !fields.isEmpty() && LabLine.seconds(fields.get(0)).isPresent();
    }

    private static boolean isNoChordName(String text) {
        return LeadSheet.parse(text).isEmpty();
    }

    private static <T> Optional<T> attempt(Supplier<T> read) {
        try {
            return Optional.of(read.get());
        } catch (BadInputException notOfThisKind) {
            return Optional.empty();
        }
    }
}
