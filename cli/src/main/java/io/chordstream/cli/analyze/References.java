package io.chordstream.cli.analyze;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.console.UsageException;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.music.format.TrackFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The annotations that pages compare their chords with. */
interface References {
    References NONE = (id, console) -> Optional.empty();

    /** Empty, with a warning, if the track has none. */
    Optional<Timeline<Chord>> chordsOf(String id, Console console);

    /** One file serves every track. A folder's files go by id. */
    static References at(Path path, Console console) {
        if (!Files.exists(path)) {
            throw new UsageException("--reference " + path + ": no such file or folder.");
        }
        if (!Files.isDirectory(path)) {
            return (id, unused) -> Optional.of(read(path));
        }
        List<Path> files = TrackFiles.list(path, console::failed).stream()
                .filter(file ->
                        Set.of(FileKind.CHORDS, FileKind.JAMS, FileKind.JSON).contains(FileKind.of(file)))
                .toList();
        return (id, warnings) -> {
            Optional<Path> file = files.stream()
                    .filter(each -> TrackFiles.idOf(each).equals(id))
                    .findFirst();
            if (file.isEmpty()) {
                warnings.warn(path + ": holds no reference for " + id + ".");
            }
            return file.map(References::read);
        };
    }

    /** Time past the annotation's end is not compared. */
    private static Timeline<Chord> read(Path file) {
        Optional<Timeline<Chord>> chords =
                AnnotationFile.read(file, AnnotationLimits.DEFAULT) instanceof TimedAnnotation timed
                        ? timed.chords()
                        : Optional.empty();
        return chords.orElseThrow(() -> new BadInputException("bad-annotation", file + ": holds no timed chords."))
                .slice(0, Float.MAX_VALUE, Chord.UNKNOWN);
    }
}
