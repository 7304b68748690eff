package io.chordstream.models;

import io.chordstream.music.Chord;
import io.chordstream.music.Degree;
import io.chordstream.music.Key;
import io.chordstream.music.Note;
import io.chordstream.music.Quality;
import io.chordstream.music.Timeline;
import io.chordstream.music.Vocabulary;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.LabFile;
import io.chordstream.music.format.TrackFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "mma",
        description = "Writes excerpts of annotations as songs for MMA, each in one of its styles, with labels.")
final class MmaStep implements Callable<Integer> {
    private static final Pattern TIME = Pattern.compile("(?im)^\\s*Time\\s+([34])(?:/4)?\\s*$");
    private static final Pattern GROOVE = Pattern.compile("(?im)^\\s*DefGroove\\s+(\\S+)");

    /** These grooves last a bar or two, or have chords of their own. */
    private static final Pattern PASSING = Pattern.compile("(?i)intro|end|fill|break|metronome|none|\\$");

    private static final int BARS_PER_GROOVE = 8;

    /** MMA's names, where they are not Harte's. */
    private static final Map<Quality, String> SUFFIXES = Map.of(
            Quality.MAJ,
            "",
            Quality.MIN,
            "m",
            Quality.DIM,
            "mb5",
            Quality.MAJ7,
            "M7",
            Quality.MIN7,
            "m7",
            Quality.MINMAJ7,
            "mM7",
            Quality.HDIM7,
            "m7b5",
            Quality.MAJ6,
            "6",
            Quality.MIN6,
            "m6");

    private record MmaStyle(String library, int beatsPerBar, List<String> grooves) {}

    @Parameters(description = "Folders of annotations with their beats, as synth writes them.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--library", required = true, description = "MMA's folder of styles.")
    private Path library = Path.of("");

    @Option(names = "--seed", required = true)
    private long seed;

    @Option(names = "--out", required = true)
    private Path out = Path.of("");

    @Override
    public Integer call() throws IOException {
        Files.createDirectories(out);
        Random random = new Random(seed);
        List<MmaStyle> styles = styles();
        for (Path input : inputs) {
            for (TrackFiles track : TrackFiles.group(TrackFiles.list(input, refusal -> {
                throw refusal;
            }))) {
                List<String[]> beats = Files.readAllLines(
                                track.find(FileKind.BEATS).orElseThrow())
                        .stream()
                        .map(line -> line.split("\t", -1))
                        .toList();
                int beatsPerBar = beats.stream().anyMatch(beat -> beat[1].equals("4")) ? 4 : 3;
                List<MmaStyle> fitting = styles.stream()
                        .filter(style -> style.beatsPerBar() == beatsPerBar)
                        .toList();
                double[] times = beats.stream()
                        .mapToDouble(beat -> Double.parseDouble(beat[0]))
                        .toArray();
                write(
                        input.getFileName() + "-" + track.id(),
                        track,
                        times,
                        fitting.get(random.nextInt(fitting.size())),
                        random);
            }
        }
        return 0;
    }

    /** The song has the track's chords, beat for beat, at its mean tempo. */
    private void write(String id, TrackFiles track, double[] beats, MmaStyle style, Random random) throws IOException {
        Timeline<Chord> chords = LabFile.readChords(track.find(FileKind.CHORDS).orElseThrow());
        Timeline<Key> keys =
                track.find(FileKind.KEYS).map(LabFile::readKeys).orElseGet(() -> Timeline.constant(Key.NONE, 1));
        long tempo = Math.round(60 * beats.length / chords.durationSeconds());
        StringBuilder song = new StringBuilder(
                "RndSeed %d\nTempo %d\nUse %s\n".formatted(random.nextInt(1 << 20), tempo, style.library()));
        song.append("TimeSig %d 4\n".formatted(style.beatsPerBar()));
        Timeline.Builder<Chord> played = new Timeline.Builder<>();
        Timeline.Builder<Key> playedKeys = new Timeline.Builder<>();
        for (int beat = 0; beat < beats.length - beats.length % style.beatsPerBar(); beat++) {
            if (beat % (BARS_PER_GROOVE * style.beatsPerBar()) == 0) {
                song.append("Groove ")
                        .append(style.grooves()
                                .get(random.nextInt(style.grooves().size())))
                        .append('\n');
            }
            Chord chord = Vocabulary.FULL.reduce(chords.at(beats[beat] + 0.05)) instanceof Chord.Pitched pitched
                    ? pitched
                    : Chord.NONE;
            song.append(name(chord)).append((beat + 1) % style.beatsPerBar() == 0 ? '\n' : ' ');
            played.until((beat + 1) * 60.0 / tempo, chord);
            playedKeys.until((beat + 1) * 60.0 / tempo, keys.at(beats[beat] + 0.05));
        }
        Files.writeString(out.resolve(id + ".mma"), song);
        Files.writeString(out.resolve(id + ".chords.lab"), LabFile.write(played.build()));
        Files.writeString(out.resolve(id + ".key.lab"), LabFile.write(playedKeys.build()));
    }

    /** {@code z} silences all but the drums. */
    private static String name(Chord chord) {
        if (!(chord instanceof Chord.Pitched pitched)) {
            return "z";
        }
        String bass = pitched.bass().equals(Degree.ROOT)
                ? ""
                : "/" + Note.of(pitched.bassNote().pitchClass());
        return Note.of(pitched.root().pitchClass())
                + SUFFIXES.getOrDefault(pitched.quality(), pitched.quality().shorthand())
                + bass;
    }

    private List<MmaStyle> styles() throws IOException {
        List<MmaStyle> styles = new ArrayList<>();
        try (Stream<Path> files = Files.walk(library)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".mma"))
                    .sorted()
                    .toList()) {
                String text = Files.readString(file, StandardCharsets.ISO_8859_1);
                Matcher time = TIME.matcher(text);
                List<String> grooves = GROOVE.matcher(text)
                        .results()
                        .map(groove -> groove.group(1))
                        .filter(groove -> !PASSING.matcher(groove).find())
                        .toList();
                if (time.find() && !grooves.isEmpty()) {
                    styles.add(new MmaStyle(
                            library.relativize(file).toString(), Integer.parseInt(time.group(1)), grooves));
                }
            }
        }
        return styles;
    }
}
