package io.chordstream.recognisers.metre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.beats.BeatBands;
import io.chordstream.features.chroma.SortedTimes;
import io.chordstream.music.Analysis;
import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.music.Timeline;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.Played;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CountingTest {
    private static final Model MODEL = BundledModels.get("default");

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void barsStartWhereTheChordsChangeAfterAPickup(int beatsPerBar) {
        Timeline<Chord> whole = Played.chords("G | " + Played.VERSE.repeat(3), beatsPerBar);
        Timeline<Chord> chords =
                whole.slice((beatsPerBar - 1) * Played.BEAT_SECONDS, whole.durationSeconds(), Chord.NONE);

        Analysis found = Played.analysed(MODEL, Played.features(chords));

        assertThat(found.beatsPerBar()).isEqualTo(beatsPerBar);
        assertThat(found.downbeatSeconds())
                .isEqualTo(
                        chords.segments().stream().skip(1).map(Segment::start).toList());
    }

    @Test
    void theCountGoesOnAfterABarOfTwo() {
        String fourBars = "C | C | A:min | A:min | F | F | G | G | ";
        Timeline<Chord> chords = Played.chords(fourBars.repeat(4) + "D:min | " + fourBars.repeat(4), 2);

        Analysis found = Played.analysed(MODEL, Played.features(chords));

        assertThat(found.downbeatSeconds())
                .startsWith(0.0, 2.0)
                .contains(30.0, 35.0, 37.0)
                .endsWith(61.0, 63.0);
    }

    @Test
    void theChordsSettleATempoThatTheSoundLeavesOpen() {
        TrackFeatures song = Played.features(Played.chords("C A:min | F G | C E:min | F G | ".repeat(6), 4));
        double[] seconds = IntStream.range(0, 96)
                .mapToDouble(beat -> beat * Played.BEAT_SECONDS)
                .toArray();
        BeatOdds odds = odds(48, seconds, beat -> beat % 2 == 0 ? 3 : -0.5);
        BeatCell.Cutter cutter = new BeatCell.Cutter(
                song.chromagrams().get(0), Played.analysed(MODEL, song).transcription());

        assertThat(60 / (odds.trials().get(0).usualGap() * BeatBands.HOP_SECONDS))
                .isCloseTo(60, within(2.0));
        assertThat(Counting.of(odds, cutter, 0).tempoBpm()).isCloseTo(120, within(1.0));
    }

    @Test
    void halfATempoIsALevelOfItsMetreAndTwoThirdsOfItIsACrossRhythm() {
        BeatOdds.Trial quarters = trial(0.4);

        assertThat(trial(0.8).nestingWith(quarters)).isEqualTo(1);
        assertThat(quarters.nestingWith(trial(1.2))).isEqualTo(1);
        assertThat(trial(0.6).nestingWith(quarters)).isEqualTo(0.5);
    }

    private static BeatOdds.Trial trial(double gapSeconds) {
        double[] beats = IntStream.range(0, (int) Math.round(12 / gapSeconds))
                .mapToDouble(beat -> beat * gapSeconds)
                .toArray();
        return new BeatOdds.Trial(gapSeconds / BeatBands.HOP_SECONDS, beats, 0);
    }

    @Test
    void beatsFollowADriftingTempoCarryThroughARestAndLeaveSilenceAlone() {
        double[] played = IntStream.range(0, 80)
                .mapToDouble(beat -> 5 + 0.55 * beat - 0.0006 * beat * beat)
                .toArray();
        BeatOdds odds = odds(55, played, beat -> beat >= 40 && beat < 44 ? -6 : 3);

        double[] found = odds.beatsAround(odds.trials().get(0));

        assertThat(found).containsExactly(played, within(0.04));
    }

    @Test
    void oddsOfAnotherShapeAreLeftAside() {
        TrackFeatures song = Played.features(Played.chords(Played.VERSE, 4));
        Chromagram chroma = song.chromagrams().get(0);
        Chromagram odds = new Chromagram(BeatOdds.SETTINGS, new double[] {0, 16}, new float[1][1], new float[1]);

        Analysis found =
                Played.analysed(MODEL, new TrackFeatures(16, 440, 120, song.beats(), List.of(chroma, odds), List.of()));

        assertThat(found).isEqualTo(Played.analysed(MODEL, song));
    }

    @Test
    void aTrackOfOneFrameHasNoBeats() {
        BeatOdds odds = new BeatOdds(new float[][] {{5, 0, 1}});

        assertThat(odds.beatsAround(odds.trials().get(0))).isEmpty();
    }

    private static BeatOdds odds(double seconds, double[] beats, IntToDoubleFunction logOdds) {
        float[][] rows = new float[(int) (seconds / BeatBands.HOP_SECONDS)][];
        Arrays.setAll(rows, t -> {
            int beat = SortedTimes.nearest(beats, t * BeatBands.HOP_SECONDS);
            double frames = Math.abs(beats[beat] / BeatBands.HOP_SECONDS - t);
            return new float[] {
                (float) Math.max(-6, logOdds.applyAsDouble(beat) - frames * frames), -1.1f, frames < 1 ? 1 : 0
            };
        });
        return new BeatOdds(rows);
    }
}
