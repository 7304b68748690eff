package io.chordstream.models.rhythm;

import io.chordstream.features.beats.BeatBands;
import io.chordstream.features.beats.BeatNetwork;
import io.chordstream.models.BeatFile;
import io.chordstream.models.CourseOptions;
import io.chordstream.torch.Lottery;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "train-beats", description = "Trains the beat network. Run again, it goes on from its last checkpoint.")
public final class TrainBeatsStep implements Runnable {
    private static final int LEAST_BEATS = 8;

    @Option(
            names = "--shelf",
            required = true,
            description = "FOLDER=SHARE: cached bands, and how often they are drawn.")
    private Map<Path, Double> shelves = new LinkedHashMap<>();

    @Option(names = "--unbarred", description = "The same, for tracks whose bar lines are not to be trusted.")
    private Map<Path, Double> unbarred = new LinkedHashMap<>();

    @Mixin
    private CourseOptions course = new CourseOptions();

    @Override
    public void run() {
        Lottery<BeatExercises.Take> takes = new Lottery<>();
        shelves.forEach((folder, share) -> shelve(folder, share, true, takes));
        unbarred.forEach((folder, share) -> shelve(folder, share, false, takes));
        course.train(BeatNetwork.SHAPE, new BeatExercises(takes));
    }

    private static void shelve(Path folder, double share, boolean barred, Lottery<BeatExercises.Take> takes) {
        List<BeatExercises.Take> shelf = BandsFile.in(folder).stream()
                .filter(cached -> Files.exists(cached.beatFile()))
                .map(cached -> new BeatExercises.Take(cached.read(), BeatFile.read(cached.beatFile()), barred))
                .filter(take -> take.beats().count() >= LEAST_BEATS)
                .toList();
        takes.add(shelf, share, take -> take.bands().frames());
        double frames =
                shelf.stream().mapToDouble(take -> take.bands().frames()).sum();
        System.out.printf("%s: %d tracks, %.1f hours%n", folder, shelf.size(), frames * BeatBands.HOP_SECONDS / 3600);
    }
}
