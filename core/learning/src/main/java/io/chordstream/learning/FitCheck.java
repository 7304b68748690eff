package io.chordstream.learning;

import io.chordstream.features.TrackFeatures;
import io.chordstream.music.BadInputException;
import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.Model;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Refuses labels that do not belong to their audio. It looks for gross mistakes only, since an annotation that corrects
 * a model must be free to disagree with it. Threads may share it.
 */
public final class FitCheck {
    // Another rip or master of a song is a few seconds longer or shorter.
    private static final double OVERRUN_SECONDS = 3;
    private static final double OVERRUN_SHARE = 0.05;

    // Annotators often stop before a fade-out does.
    private static final double SHORTFALL_SECONDS = 5;
    private static final double SHORTFALL_SHARE = 0.2;

    private static final double LEAST_SECONDS = 3;
    private static final double TRANSPOSED_MARGIN = 0.2;
    private static final double LEAST_LEVEL = 0.15;
    private static final double LEAST_MOTION = 0.15;

    private final List<Model> references;

    /** Listens to each track with the first of these models that takes one of its chromagrams. */
    public FitCheck(List<Model> references) {
        this.references = List.copyOf(references);
    }

    /** Listens with the bundled models, so that no annotation can change what later ones are checked by. */
    public static FitCheck withBundledModels() {
        return new FitCheck(
                BundledModels.names().stream().map(BundledModels::get).toList());
    }

    /**
     * Returns if the labels fit. Where no model takes the track's chromagrams, the labels are held against the chroma
     * itself; where that shows no pitch classes, only their length is checked.
     *
     * @throws BadInputException {@code annotation-length}, {@code annotation-transposed} or {@code annotation-mismatch}
     */
    public void check(LabelledTrack track) {
        if (track instanceof LabelledTrack.Timed timed) {
            checkTimed(timed.labels().chords(), track.features());
        }
    }

    private void checkTimed(Timeline<Chord> chords, TrackFeatures track) {
        Optional<HeardNotes> heard = references.stream()
                .filter(model -> track.chromagram(model.features()).isPresent())
                .findFirst()
                .map(model -> HeardNotes.by(model, track))
                .or(() -> HeardNotes.inChromagram(track));
        checkLength(chords, track.durationSeconds(), heard);
        heard.ifPresent(notes -> checkNotes(new Agreement(chords, notes)));
    }

    private static void checkLength(Timeline<Chord> chords, double audioSeconds, Optional<HeardNotes> heard) {
        double lastChordEnd = chords.segments().stream()
                .filter(segment -> segment.label() instanceof Chord.Pitched)
                .mapToDouble(Segment::end)
                .max()
                .orElse(0);
        if (lastChordEnd - audioSeconds > Math.max(OVERRUN_SECONDS, OVERRUN_SHARE * audioSeconds)) {
            throw wrongLength(lastChordEnd, audioSeconds, "");
        }
        double end = chords.durationSeconds();
        double missing = heard.map(notes -> notes.secondsAfter(end)).orElse(audioSeconds - end);
        if (missing > Math.max(SHORTFALL_SECONDS, SHORTFALL_SHARE * audioSeconds)) {
            throw wrongLength(end, audioSeconds, " To annotate only a part, label the rest X.");
        }
    }

    private static BadInputException wrongLength(double annotatedSeconds, double audioSeconds, String advice) {
        return new BadInputException(
                "annotation-length",
                String.format(
                        Locale.ROOT,
                        "The chords end at %.1f s, but the audio lasts %.1f s. Check that they are for this version of"
                                + " the recording, and that their times are in seconds.%s",
                        annotatedSeconds,
                        audioSeconds,
                        advice));
    }

    private static void checkNotes(Agreement agreement) {
        if (agreement.seconds() < LEAST_SECONDS) {
            return;
        }
        int up = agreement.bestTransposition();
        if (agreement.level(up) > agreement.level(0) + TRANSPOSED_MARGIN && fits(agreement, up)) {
            int semitones = Math.min(up, 12 - up);
            throw new BadInputException(
                    "annotation-transposed",
                    "The chords fit the audio only when moved %s by %d semitone%s. Write them at the pitch that sounds."
                            .formatted(up == semitones ? "up" : "down", semitones, semitones == 1 ? "" : "s"));
        }
        if (!fits(agreement, 0)) {
            throw new BadInputException(
                    "annotation-mismatch",
                    "The chords do not fit the audio. Check that they are for this song, and that their times are.");
        }
    }

    private static boolean fits(Agreement agreement, int semitonesUp) {
        return agreement.level(semitonesUp) >= LEAST_LEVEL
                && (agreement.seconds() < 20
                        || agreement.writtenVariety() < 0.2
                        || agreement.motion(semitonesUp) >= LEAST_MOTION);
    }
}
