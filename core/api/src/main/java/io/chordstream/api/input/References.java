package io.chordstream.api.input;

import io.chordstream.api.batch.Reporter;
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
public interface References {
    References NONE = (id, reporter) -> Optional.empty();

    /** Empty, with a warning, if the track has none. */
    Optional<Timeline<Chord>> chordsOf(String id, Reporter reporter);

    /** One file serves every track. A folder's files go by id. */
    static References at(Path path, Reporter reporter) {
        if (!Files.isDirectory(path)) {
            return (id, unused) -> Optional.of(read(path));
        }
        List<Path> files = TrackFiles.list(path, reporter::failed).stream()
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
