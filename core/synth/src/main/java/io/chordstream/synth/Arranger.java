package io.chordstream.synth;

import io.chordstream.synth.Accompanist.Technique;
import io.chordstream.synth.BandPart.Role;
import java.util.List;
import java.util.OptionalInt;

/**
 * Casts a random line-up for a chart, and sets who plays when and how loud.
 *
 * <p>The aim is the clutter of a commercial mix, not clarity: a model learned from clean chords is too sure of them,
 * and calls real music no-chord. Levels are in decibels around the main chord instrument's.
 */
final class Arranger {
    private final Lineup lineup;
    private final Dice dice;

    Arranger(Chart chart, OptionalInt fixedProgramme, boolean maySwing, Dice dice) {
        this.dice = dice;
        lineup = new Lineup(chart, fixedProgramme, maySwing && dice.chance(0.15) ? dice.uniform(0.6, 0.67) : 0.5, dice);
    }

    Arrangement band() {
        addChords(lineup.spans(), dice.uniform(-3, 1));
        if (dice.chance(0.6)) {
            addChords(lineup.withRests(0.3), dice.uniform(-8, -1));
        }
        lineup.add(Role.MELODY, Programmes.VOICES, Singer.play(lineup.withRests(0.15), dice), dice.uniform(0, 6));
        if (dice.chance(0.3)) {
            lineup.add(Role.MELODY, Programmes.VOICES, Singer.play(lineup.withRests(0.5), dice), dice.uniform(-8, -2));
        }
        return withBacking();
    }

    /** A band around written notes, which hold their own chords and melody. */
    Arrangement band(List<Tone> written) {
        lineup.add(Role.CHORDS, dice.chance(0.3) ? Programmes.GUITARS : Programmes.PIANOS, written, dice.uniform(1, 6));
        return withBacking();
    }

    Arrangement solo() {
        boolean guitar = dice.chance(0.6);
        Voicing withBass = guitar ? Voicing.GUITAR : Voicing.TWO_HANDS;
        Voicing voicing = dice.chance(0.7) ? withBass : dice.pick(List.of(Voicing.CLOSE, Voicing.OPEN));
        List<Tone> tones = Accompanist.play(lineup.spans(), technique(guitar), voicing, dice);
        lineup.add(Role.CHORDS, guitar ? Programmes.FULL_BODIED_GUITARS : Programmes.PIANOS, tones, 0);
        return lineup.arrangement(List.of());
    }

    Arrangement solo(List<Tone> written) {
        lineup.add(Role.CHORDS, Programmes.PIANOS, written, 0);
        return lineup.arrangement(List.of());
    }

    private Arrangement withBacking() {
        List<Tone> bassline = Bassist.play(lineup.withRests(0.07), dice);
        lineup.add(Role.BASS, Programmes.BASSES, bassline, dice.uniform(-3, 4));
        if (dice.chance(0.8)) {
            Voicing voicing = dice.pick(List.of(Voicing.CLOSE, Voicing.OPEN));
            lineup.add(
                    Role.CHORDS,
                    Programmes.PADS,
                    Accompanist.play(lineup.withRests(0.25), Technique.PAD, voicing, dice),
                    dice.uniform(-12, -3));
        }
        lineup.addDrums(Drummer.play(lineup.drumSteps(), lineup.chart().beatsPerBar(), dice));
        return lineup.arrangement(bassline);
    }

    private void addChords(List<Span> played, double levelDb) {
        if (dice.chance(0.2)) {
            // Power chords leave the third out, so they never replace the only chord instrument.
            Voicing voicing = !lineup.isEmpty() && dice.chance(0.7) ? Voicing.POWER : Voicing.GUITAR;
            lineup.add(
                    lineup.distorted(),
                    Programmes.OVERDRIVEN_GUITARS,
                    Accompanist.play(played, Technique.STRUM, voicing, dice),
                    levelDb);
            return;
        }
        boolean guitar = dice.chance(0.5);
        Voicing full = guitar ? Voicing.GUITAR : Voicing.TWO_HANDS;
        Voicing voicing = dice.pick(List.of(full, full, Voicing.CLOSE, Voicing.OPEN));
        lineup.add(
                Role.CHORDS,
                guitar ? Programmes.GUITARS : Programmes.KEYBOARDS,
                Accompanist.play(played, technique(guitar), voicing, dice),
                levelDb);
    }

    private Technique technique(boolean guitar) {
        if (dice.chance(0.3)) {
            return Technique.ARPEGGIO;
        }
        return guitar ? Technique.STRUM : Technique.BLOCK;
    }
}
