package io.chordstream.cli.input;

import io.chordstream.cli.console.Batch;
import io.chordstream.cli.console.Console;
import io.chordstream.features.FeatureSettings;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.LabFile;
import io.chordstream.music.format.TrackFiles;
import io.chordstream.recognisers.corpus.Progression;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;

/** The one reader of folders of labelled tracks. What is left out is reported, and the rest is read. */
public final class TrainingFolders {
    private record Pair(TrackFiles track, Path recording) {
        @Override
        public String toString() {
            return recording.toString();
        }
    }

    private final Console console;
    private final Batch batch;
    private final FeatureLoader loader;
    private final AnnotationLimits limits;

    public TrainingFolders(Console console, Batch batch, FeatureLoader loader, AnnotationLimits limits) {
        this.console = console;
        this.batch = batch;
        this.loader = loader;
        this.limits = limits;
    }

    /** The tracks that have both a recording and chords, in the order of their paths. */
    public List<LabelledTrack.Timed> read(List<Path> folders, Collection<FeatureSettings> chromagrams) {
        List<Pair> pairs = joinAcrossFolders(tracks(folders)).stream()
                .flatMap(track -> pair(track).stream())
                .toList();
        List<LabelledTrack.Timed> tracks = new ArrayList<>();
        batch.run("Reading", pairs, (pair, progress) -> load(pair, chromagrams, progress), (pair, track) -> {
            track.features().warnings().forEach(warning -> console.warn(pair + ": " + warning));
            tracks.add(track);
        });
        return tracks;
    }

    /** The annotations alone. Any recordings beside them are not opened. */
    public List<Progression> progressions(List<Path> folders) {
        List<Progression> progressions = new ArrayList<>();
        for (Path folder : folders) {
            List<TrackFiles> annotated = tracks(List.of(folder)).stream()
                    .filter(TrainingFolders::hasChords)
                    .toList();
            if (annotated.isEmpty() && Files.exists(folder)) {
                console.error(folder + ": holds no chord annotation, such as song.chords.lab.");
            }
            for (TrackFiles track : annotated) {
                try {
                    progressions.add(labels(track));
                } catch (BadInputException e) {
                    console.failed(e);
                }
            }
        }
        return progressions;
    }

    private List<TrackFiles> tracks(List<Path> folders) {
        Set<Path> seen = new HashSet<>();
        return TrackFiles.group(folders.stream()
                .flatMap(folder -> TrackFiles.list(folder, console::failed).stream())
                .filter(file -> seen.add(file.toAbsolutePath().normalize()))
                .toList());
    }

    /** Files in different folders, such as {@code audio/} and {@code labels/}, belong together if no other could. */
    private static List<TrackFiles> joinAcrossFolders(List<TrackFiles> tracks) {
        Map<String, List<TrackFiles>> byId =
                tracks.stream().collect(Collectors.groupingBy(TrackFiles::id, LinkedHashMap::new, Collectors.toList()));
        List<TrackFiles> joined = new ArrayList<>();
        byId.forEach((id, namesakes) -> {
            if (namesakes.stream().filter(track -> !recordings(track).isEmpty()).count() == 1
                    && namesakes.stream().filter(TrainingFolders::hasChords).count() == 1) {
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

    private Optional<Pair> pair(TrackFiles track) {
        List<Path> recordings = recordings(track);
        if (recordings.isEmpty()) {
            track.find(FileKind.CHORDS)
                    .or(() -> track.find(FileKind.KEYS))
                    .ifPresent(file -> console.warn(file + ": left out, as no recording has the same id."));
            return Optional.empty();
        }
        if (!hasChords(track)) {
            recordings.forEach(file -> console.warn(file + ": left out, as it has no " + track.id() + ".chords.lab."));
            return Optional.empty();
        }
        warnOfSpares(recordings);
        warnOfSpares(track.files().stream()
                .filter(file -> FileKind.of(file) == FileKind.CHORDS)
                .toList());
        return Optional.of(new Pair(track, recordings.get(0)));
    }

    private void warnOfSpares(List<Path> alike) {
        alike.stream().skip(1).forEach(file -> console.warn(file + ": left out in favour of " + alike.get(0) + "."));
    }

    private LabelledTrack.Timed load(Pair pair, Collection<FeatureSettings> chromagrams, DoubleConsumer progress) {
        Progression labels = labels(pair.track());
        return new LabelledTrack.Timed(pair.track().id(), loader.load(pair.recording(), chromagrams, progress), labels);
    }

    private Progression labels(TrackFiles track) {
        Timeline<Chord> chords = LabFile.readChords(track.find(FileKind.CHORDS).orElseThrow(), limits);
        return track.find(FileKind.KEYS)
                .map(file -> new Progression(chords, LabFile.readKeys(file, limits)))
                .orElseGet(() -> Progression.of(chords));
    }

    private static List<Path> recordings(TrackFiles track) {
        return track.files().stream().filter(FeatureLoader::isRecording).toList();
    }

    private static boolean hasChords(TrackFiles track) {
        return track.find(FileKind.CHORDS).isPresent();
    }
}
