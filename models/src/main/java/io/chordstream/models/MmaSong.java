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
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Random;

/** A song for MMA and its labels, written a beat at a time. */
final class MmaSong {
    /** MMA's names, where they are not Harte's. */
    private static final Map<Quality, String> SUFFIXES = Map.ofEntries(
            Map.entry(Quality.MAJ, ""),
            Map.entry(Quality.MIN, "m"),
            Map.entry(Quality.DIM, "mb5"),
            Map.entry(Quality.MAJ7, "M7"),
            Map.entry(Quality.MIN7, "m7"),
            Map.entry(Quality.MINMAJ7, "mM7"),
            Map.entry(Quality.HDIM7, "m7b5"),
            Map.entry(Quality.MAJ6, "6"),
            Map.entry(Quality.MIN6, "m6"));

    /** A label is read this long after its beat. */
    private static final double INTO_THE_BEAT_SECONDS = 0.05;

    private final MmaStyle style;
    private final Random random;
    private final Timeline<Chord> chords;
    private final Timeline<Key> keys;
    private final StringBuilder text = new StringBuilder();
    private final Timeline.Builder<Chord> played = new Timeline.Builder<>();
    private final Timeline.Builder<Key> playedKeys = new Timeline.Builder<>();
    private long tempoBpm;
    private int beats;
    private double seconds;

    /** It takes its chords and keys from a track. */
    MmaSong(TrackFiles source, MmaStyle style, long tempoBpm, Random random) {
        this.style = style;
        this.random = random;
        this.tempoBpm = tempoBpm;
        chords = LabFile.readChords(source.find(FileKind.CHORDS).orElseThrow());
        keys = source.find(FileKind.KEYS).map(LabFile::readKeys).orElseGet(() -> Timeline.constant(Key.NONE, 1));
        line("RndSeed " + random.nextInt(1 << 20));
        line("Tempo " + tempoBpm);
        line("Use " + style.file());
    }

    /** A command, between two bars. */
    void line(String command) {
        text.append(command).append('\n');
    }

    /** A groove brings its own time signature, which is often wrong. */
    void changeGroove() {
        line("Groove " + style.grooves().get(random.nextInt(style.grooves().size())));
        line("TimeSig " + style.beatsPerBar() + " 4");
    }

    void changeTempo(long bpm) {
        tempoBpm = bpm;
        line("Tempo " + bpm);
    }

    /** Plays what the source has on its beat at a time. */
    void beat(double sourceSeconds) {
        double at = sourceSeconds + INTO_THE_BEAT_SECONDS;
        Chord chord = Vocabulary.FULL.reduce(chords.at(at)) instanceof Chord.Pitched pitched ? pitched : Chord.NONE;
        text.append(name(chord)).append(++beats % style.beatsPerBar() == 0 ? '\n' : ' ');
        seconds += 60.0 / tempoBpm;
        played.until(seconds, chord);
        playedKeys.until(seconds, keys.at(at));
    }

    void write(Path folder, String id) throws IOException {
        Files.writeString(folder.resolve(id + ".mma"), text);
        Files.writeString(folder.resolve(id + ".chords.lab"), LabFile.write(played.build()));
        Files.writeString(folder.resolve(id + ".key.lab"), LabFile.write(playedKeys.build()));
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
}
