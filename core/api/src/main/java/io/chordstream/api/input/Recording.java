package io.chordstream.api.input;

import io.chordstream.api.batch.Reporter;
import io.chordstream.music.format.TrackFiles;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * A file to analyse.
 *
 * @param outputName its id, made different from that of every other recording in the run, for naming files
 */
public record Recording(Path file, String id, String outputName) {
    /** The files that are named, whatever their extension, and the recordings in the folders. Each comes once. */
    public static List<Recording> find(List<Path> paths, Reporter reporter) {
        Map<Path, Path> files = new LinkedHashMap<>();
        for (Path path : paths) {
            for (Path file : Files.isDirectory(path) ? inFolder(path, reporter) : List.of(path)) {
                files.putIfAbsent(file.toAbsolutePath().normalize(), file);
            }
        }
        return named(files.values());
    }

    private static List<Path> inFolder(Path folder, Reporter reporter) {
        List<Path> all = TrackFiles.list(folder, reporter::failed);
        List<Path> recordings = all.stream().filter(FeatureLoader::isRecording).toList();
        if (recordings.isEmpty()) {
            reporter.error(folder + ": holds no file with an audio extension. Name any other file itself.");
        }
        return recordings;
    }

    /** The first with an id keeps it. A later one takes the first of {@code -2}, {@code -3} that is nobody's id. */
    private static List<Recording> named(Collection<Path> files) {
        Set<String> ids =
                files.stream().map(file -> folded(TrackFiles.idOf(file))).collect(Collectors.toSet());
        Map<String, Integer> lastNumbers = new HashMap<>();
        List<Recording> recordings = new ArrayList<>();
        for (Path file : files) {
            String id = TrackFiles.idOf(file);
            String name;
            int number;
            do {
                number = lastNumbers.merge(folded(id), 1, Integer::sum);
                name = number == 1 ? id : id + "-" + number;
            } while (number > 1 && ids.contains(folded(name)));
            recordings.add(new Recording(file, id, name));
        }
        return recordings;
    }

    /** Some file systems do not tell names apart by case, or by how an accent is encoded. */
    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC).toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return file.toString();
    }
}
