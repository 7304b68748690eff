package io.chordstream.models.rhythm;

import io.chordstream.models.CourseOptions;
import io.chordstream.recognisers.metre.BarNetwork;
import io.chordstream.recognisers.sections.SectionNetwork;
import io.chordstream.torch.Lottery;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "train-form",
        description = "Trains the bar or the section network. Run again, it goes on from its last checkpoint.")
public final class TrainFormStep implements Runnable {
    private static final double RENDERS_SHARE = 0.15;

    enum Subject {
        BARS,
        SECTIONS
    }

    @Option(names = "--of", required = true)
    private Subject subject = Subject.BARS;

    @Option(names = "--songs", required = true, description = "Cached songs of Billboard.")
    private Path songs = Path.of("");

    @Option(names = "--structure", required = true, description = "The folder of their salami_chords.txt.")
    private Path structure = Path.of("");

    @Option(
            names = "--renders",
            description = "Cached renders with their beats, for the styles and metres that Billboard lacks.")
    private Optional<Path> renders = Optional.empty();

    @Mixin
    private CourseOptions course = new CourseOptions();

    @Override
    public void run() {
        List<BarredSong> real = BarredSong.real(songs, structure);
        if (subject == Subject.SECTIONS) {
            course.train(
                    SectionNetwork.SHAPE,
                    new SectionExercises(real.stream()
                            .filter(song -> !song.sections().isEmpty())
                            .toList()));
        } else {
            Lottery<BarredSong> all = new Lottery<>();
            all.add(real, 1 - RENDERS_SHARE, song -> 1);
            renders.ifPresent(folder -> all.add(BarredSong.rendered(folder), RENDERS_SHARE, song -> 1));
            course.train(BarNetwork.SHAPE, new BarExercises(all));
        }
    }
}
