package io.chordstream.cli.input;

import io.chordstream.cli.console.Batch;
import io.chordstream.cli.console.Console;
import io.chordstream.cli.input.TrackPairing.Pair;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.TrackFeatures;
import io.chordstream.learning.FitCheck;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.learning.TrackLabels;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TrackFiles;
import io.chordstream.recognisers.corpus.Progression;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;

/** The one reader of folders of labelled tracks. What is left out is reported, and the rest is read. */
public final class TrainingFolders {
    // The kinds of file that chords are taken from, in order of preference.
    private static final List<FileKind> TIMED = List.of(FileKind.CHORDS, FileKind.JAMS);
    private static final List<FileKind> TIMED_OR_SHEET = List.of(FileKind.CHORDS, FileKind.JAMS, FileKind.SHEET);

    /** A track's labels, and the file that has its chords. */
    private record Found(Path file, TrackLabels labels) {}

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

    /** The tracks that have both a recording and timed chords, in the order of their paths. */
    public List<LabelledTrack.Timed> read(List<Path> folders, Collection<FeatureSettings> chromagrams) {
        return readPairs(new TrackPairing(console, TIMED).pairs(folders), (pair, progress) -> {
            Progression labels = progression(pair.track());
            return Optional.of(new LabelledTrack.Timed(pair.track().id(), load(pair, chromagrams, progress), labels));
        });
    }

    /** Also the tracks whose chords are in a sheet. Those whose labels fail the check are left out with a warning. */
    public List<LabelledTrack> readWithSheets(
            List<Path> folders, Collection<FeatureSettings> chromagrams, Optional<FitCheck> fitCheck) {
        return readPairs(new TrackPairing(console, TIMED_OR_SHEET).pairs(folders), (pair, progress) -> {
            Found found = labels(pair.track(), TIMED_OR_SHEET);
            return found.labels()
                    .on(pair.track().id(), load(pair, chromagrams, progress))
                    .filter(track -> fitCheck.isEmpty() || passes(fitCheck.get(), track, found.file()));
        });
    }

    /** The timed annotations alone. Any recordings beside them are not opened. */
    public List<Progression> progressions(List<Path> folders) {
        List<Progression> progressions = new ArrayList<>();
        for (Path folder : folders) {
            List<TrackFiles> annotated = new TrackPairing(console, TIMED).annotated(folder);
            if (annotated.isEmpty() && Files.exists(folder)) {
                console.error(folder + ": holds no chord annotation, such as song.chords.lab.");
            }
            for (TrackFiles track : annotated) {
                try {
                    progressions.add(progression(track));
                } catch (BadInputException e) {
                    console.failed(e);
                }
            }
        }
        return progressions;
    }

    private <T extends LabelledTrack> List<T> readPairs(List<Pair> pairs, Batch.Work<Pair, Optional<T>> work) {
        List<T> tracks = new ArrayList<>();
        batch.run("Reading", pairs, work, (pair, track) -> track.ifPresent(tracks::add));
        return tracks;
    }

    private TrackFeatures load(Pair pair, Collection<FeatureSettings> chromagrams, DoubleConsumer progress) {
        TrackFeatures features = loader.load(pair.recording(), chromagrams, progress);
        features.warnings().forEach(warning -> console.warn(pair + ": " + warning));
        return features;
    }

    private boolean passes(FitCheck fitCheck, LabelledTrack track, Path chordFile) {
        try {
            fitCheck.check(track);
            return true;
        } catch (BadInputException misfit) {
            console.warn(chordFile + ": left out (" + misfit.code() + "). " + misfit.getMessage());
            return false;
        }
    }

    private Progression progression(TrackFiles track) {
        Found found = labels(track, TIMED);
        return found.labels().progression().orElseThrow(() -> noChords(found.file()));
    }

    /** Reads the key file, and then other files only until one has chords. */
    private Found labels(TrackFiles track, List<FileKind> chordKinds) {
        List<AnnotationFile> annotations = new ArrayList<>();
        track.find(FileKind.KEYS).map(this::annotation).ifPresent(annotations::add);
        List<Path> files =
                chordKinds.stream().flatMap(kind -> track.find(kind).stream()).toList();
        for (Path file : files) {
            annotations.add(annotation(file));
            TrackLabels labels = TrackLabels.of(annotations);
            if (labels.chords().isPresent() || labels.sheet().isPresent()) {
                return new Found(file, labels);
            }
        }
        throw noChords(files.get(0));
    }

    private AnnotationFile annotation(Path file) {
        AnnotationFile annotation = AnnotationFile.read(file, limits);
        annotation.warnings().forEach(warning -> console.warn(file + ": " + warning));
        return annotation;
    }

    private static BadInputException noChords(Path file) {
        return new BadInputException("no-chords", file + ": holds no chords with times.");
    }
}
