package io.chordstream.benchmarks;

import io.chordstream.cli.options.ModelOptions;
import io.chordstream.learning.FitCheck;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;
import io.chordstream.recognisers.Model;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** How many right and wrong annotations the fit check refuses, whole and in clips. Arguments: MODEL FOLDER. */
final class FitCheckRates {
    private static final double CLIP_SECONDS = 20;

    private final FitCheck check;
    private final Map<String, Integer> refused = new LinkedHashMap<>();

    private FitCheckRates(FitCheck check) {
        this.check = check;
    }

    public static void main(String[] arguments) {
        Model model = ModelOptions.load(arguments[0]);
        List<LabelledTrack.Timed> songs = LabelledFolder.read(Path.of(arguments[1]), model);
        FitCheckRates rates = new FitCheckRates(new FitCheck(List.of(model)));
        for (int i = 0; i < songs.size(); i++) {
            rates.measure(songs.get(i), songs.get((i + 1) % songs.size()), 1 + i % 11);
        }
        System.out.println("| Annotation | Refused, of " + songs.size() + " |\n|---|---|");
        rates.refused.forEach((kind, count) -> System.out.println("| " + kind + " | " + count + " |"));
    }

    private void measure(LabelledTrack.Timed song, LabelledTrack.Timed other, int semitones) {
        Timeline<Chord> right = song.labels().chords();
        Timeline<Chord> inTheSameKey = other.labels()
                .chords()
                .map(chord -> chord.transpose(majorTonic(song) - majorTonic(other)))
                .slice(0, song.features().durationSeconds(), Chord.UNKNOWN);
        count("Right", song, right);
        count("Transposed", song, right.map(chord -> chord.transpose(semitones)));
        count("Another song's, cut to length and moved to the same key", song, inTheSameKey);
    }

    private void count(String kind, LabelledTrack.Timed song, Timeline<Chord> chords) {
        refused.merge(kind, refusals(song, chords), Integer::sum);
        refused.merge(kind + ", 20 s of it", refusals(song, middleOf(chords)), Integer::sum);
    }

    private int refusals(LabelledTrack.Timed song, Timeline<Chord> chords) {
        try {
            check.check(LabelledTrack.timed(song.id(), song.features(), chords, Optional.empty()));
            return 0;
        } catch (BadInputException e) {
            return 1;
        }
    }

    private static Timeline<Chord> middleOf(Timeline<Chord> chords) {
        double start = (chords.durationSeconds() - CLIP_SECONDS) / 2;
        Timeline.Builder<Chord> clip = new Timeline.Builder<Chord>().until(start, Chord.UNKNOWN);
        chords.segments().forEach(each -> clip.until(Math.min(each.end(), start + CLIP_SECONDS), each.label()));
        return clip.until(chords.durationSeconds(), Chord.UNKNOWN).build();
    }

    /** Of the song's key, or of its relative major. */
    private static int majorTonic(LabelledTrack.Timed song) {
        return song.labels().keys().prevalent(0, song.features().durationSeconds()) instanceof Key.Tonal key
                ? key.tonic().pitchClass() + (key.mode().isMajor() ? 0 : 3)
                : 0;
    }
}
