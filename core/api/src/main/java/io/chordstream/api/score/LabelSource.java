package io.chordstream.api.score;

import io.chordstream.api.batch.Reporter;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TrackFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The annotation files of one argument: a reference, or one system's estimates.
 *
 * @param tracks by id, each with its files in order of preference
 */
public record LabelSource(Path path, boolean isFolder, SortedMap<String, List<Path>> tracks) {
    private static final List<FileKind> KINDS =
            List.of(FileKind.CHORDS, FileKind.KEYS, FileKind.BASS, FileKind.JAMS, FileKind.JSON, FileKind.SHEET);

    /** A file of any name, or the annotations at any depth in a folder. What is missing is reported. */
    public static LabelSource open(Path path, Reporter reporter) {
        List<Path> files = TrackFiles.list(path, reporter::failed);
        SortedMap<String, List<Path>> tracks = new TreeMap<>();
        if (!Files.isDirectory(path)) {
            files.forEach(file -> tracks.put(idOf(file), List.of(file)));
            return new LabelSource(path, false, tracks);
        }
        files.stream()
                .filter(file -> KINDS.contains(FileKind.of(file)))
                .sorted(Comparator.comparingInt(file -> KINDS.indexOf(FileKind.of(file))))
                .collect(Collectors.groupingBy(LabelSource::idOf))
                .forEach((id, namesakes) ->
                        tracks.putAll(areOneTrack(namesakes) ? Map.of(id, namesakes) : bySubfolder(path, namesakes)));
        if (tracks.isEmpty()) {
            reporter.error(path + ": holds no annotation, such as song.chords.lab.");
        }
        return new LabelSource(path, true, tracks);
    }

    /** Some file systems store an accent apart from its letter, and others do not. */
    public static String idOf(Path file) {
        return Normalizer.normalize(TrackFiles.idOf(file), Normalizer.Form.NFC);
    }

    /** Files that are named beside each other belong to one track, whatever their names. */
    public LabelSource pairedWith(LabelSource first) {
        if (isFolder || first.isFolder || tracks.isEmpty()) {
            return this;
        }
        return new LabelSource(path, false, new TreeMap<>(Map.of(idOf(first.path), List.of(path))));
    }

    List<Path> files(String id) {
        return tracks.getOrDefault(id, List.of());
    }

    /** {@code chords/song.lab} and {@code keys/song.key.lab} are, but {@code a/01.lab} and {@code b/01.lab} are not. */
    private static boolean areOneTrack(List<Path> namesakes) {
        return namesakes.stream().collect(Collectors.groupingBy(FileKind::of)).values().stream()
                .allMatch(
                        alike -> alike.stream().map(Path::getParent).distinct().count() == 1);
    }

    private static Map<String, List<Path>> bySubfolder(Path folder, List<Path> namesakes) {
        return namesakes.stream()
                .collect(Collectors.groupingBy(file ->
                        folder.relativize(file).resolveSibling(idOf(file)).toString()));
    }
}
