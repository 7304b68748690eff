package io.chordstream.api.input;

import io.chordstream.api.batch.Reporter;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TrackFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds which recordings and annotations belong together, by their names alone, and reports those left over. */
final class TrackPairing {
    /** A recording, and all the files that have its id. */
    record Pair(TrackFiles track, Path recording) {
        @Override
        public String toString() {
            return recording.toString();
        }
    }

    private final Reporter reporter;
    private final List<FileKind> chordKinds;

    /** Takes files of these kinds, and no others, to hold a track's chords. */
    TrackPairing(Reporter reporter, List<FileKind> chordKinds) {
        this.reporter = reporter;
        this.chordKinds = chordKinds;
    }

    /** In the order of their paths. */
    List<Pair> pairs(List<Path> folders) {
        return joinAcrossFolders(tracks(folders)).stream()
                .flatMap(track -> pair(track).stream())
                .toList();
    }

    /** The tracks that have chords, whether or not they have a recording. */
    List<TrackFiles> annotated(Path folder) {
        return tracks(List.of(folder)).stream().filter(this::hasChords).toList();
    }

    private List<TrackFiles> tracks(List<Path> folders) {
        Set<Path> seen = new HashSet<>();
        return TrackFiles.group(folders.stream()
                .flatMap(folder -> TrackFiles.list(folder, reporter::failed).stream())
                .filter(file -> seen.add(file.toAbsolutePath().normalize()))
                .toList());
    }

    /** Files in different folders, such as {@code audio/} and {@code labels/}, belong together if no other could. */
    private List<TrackFiles> joinAcrossFolders(List<TrackFiles> tracks) {
        Map<String, List<TrackFiles>> byId =
                tracks.stream().collect(Collectors.groupingBy(TrackFiles::id, LinkedHashMap::new, Collectors.toList()));
        List<TrackFiles> joined = new ArrayList<>();
        byId.forEach((id, namesakes) -> {
            if (namesakes.stream().filter(track -> !recordings(track).isEmpty()).count() == 1
                    && hasOneSourceOfChords(namesakes)) {
                joined.add(new TrackFiles(
                        id,
                        namesakes.stream()
                                .flatMap(track -> track.files().stream())
                                .toList()));
            } else {
                joined.addAll(namesakes);
            }
        });
        return joined;
    }

    /** Only the first kind that any of them has counts, so that lyrics in {@code song.txt} are no rival to a lab. */
    private boolean hasOneSourceOfChords(List<TrackFiles> namesakes) {
        return chordKinds.stream()
                        .mapToLong(kind -> namesakes.stream()
                                .filter(track -> track.find(kind).isPresent())
                                .count())
                        .filter(count -> count > 0)
                        .findFirst()
                        .orElse(0)
                == 1;
    }

    private Optional<Pair> pair(TrackFiles track) {
        List<Path> recordings = recordings(track);
        if (recordings.isEmpty()) {
            chordFiles(track).stream()
                    .findFirst()
                    .or(() -> track.find(FileKind.KEYS))
                    .ifPresent(file -> reporter.warn(file + ": left out, as no recording has the same id."));
            return Optional.empty();
        }
        if (!hasChords(track)) {
            recordings.forEach(file -> reporter.warn(
                    file + ": left out, as it has no chord annotation, such as " + track.id() + ".chords.lab."));
            return Optional.empty();
        }
        warnOfSpares(recordings);
        warnOfSpares(chordFiles(track));
        return Optional.of(new Pair(track, recordings.get(0)));
    }

    private void warnOfSpares(List<Path> alike) {
        alike.stream().skip(1).forEach(file -> reporter.warn(file + ": left out in favour of " + alike.get(0) + "."));
    }

    /** The track's files of the first of the kinds that it has. */
    private List<Path> chordFiles(TrackFiles track) {
        return chordKinds.stream()
                .map(kind -> track.files().stream()
                        .filter(file -> FileKind.of(file) == kind)
                        .toList())
                .filter(files -> !files.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    private boolean hasChords(TrackFiles track) {
        return !chordFiles(track).isEmpty();
    }

    private static List<Path> recordings(TrackFiles track) {
        return track.files().stream().filter(FeatureLoader::isRecording).toList();
    }
}
