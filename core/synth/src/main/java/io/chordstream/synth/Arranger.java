package io.chordstream.synth;

import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.synth.Accompanist.Technique;
import io.chordstream.synth.Arrangement.Passage;
import io.chordstream.synth.Part.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/**
 * Casts a random line-up for a chart, and sets who plays when and how loud.
 *
 * <p>The aim is the clutter of a commercial mix, not clarity: a model learned from clean chords is too sure of them,
 * and calls real music no-chord. Levels are in decibels around the main chord instrument's.
 */
final class Arranger {
    // General MIDI programmes, counted from 0. A repeat makes a sound likelier.
    private static final List<Integer> GUITARS = List.of(24, 25, 25, 25, 26, 27, 27);
    private static final List<Integer> FULL_BODIED_GUITARS = List.of(24, 25, 25, 26);
    private static final List<Integer> OVERDRIVEN_GUITARS = List.of(27, 29, 29, 30);
    private static final List<Integer> PIANOS = List.of(0, 0, 0, 1, 2, 4, 5);
    private static final List<Integer> KEYBOARDS = List.of(0, 0, 0, 1, 2, 4, 4, 5, 7, 16, 17, 18, 61, 62, 90);
    private static final List<Integer> BASSES = List.of(32, 33, 33, 33, 34, 34, 35, 36, 38, 39);
    private static final List<Integer> PADS = List.of(16, 18, 21, 48, 48, 49, 50, 52, 53, 89, 91);
    private static final List<Integer> VOICES = List.of(52, 53, 53, 54, 54, 85, 85, 64, 65, 66, 22, 29, 40, 56, 68, 73);
    private static final List<Integer> KITS = List.of(0, 0, 8, 16, 24, 32);

    private final Chart chart;
    private final OptionalInt fixedProgramme;
    private final Dice dice;
    private final List<Step> steps;
    private final List<Span> spans;
    private final double tuningSemitones;
    private final List<Part> parts = new ArrayList<>();
    private final List<Passage> noises = new ArrayList<>();
    private final List<Passage> drumBreaks = new ArrayList<>();

    Arranger(Chart chart, OptionalInt fixedProgramme, boolean maySwing, Dice dice) {
        this.chart = chart;
        this.fixedProgramme = fixedProgramme;
        this.dice = dice;
        steps = chart.steps(maySwing && dice.chance(0.15) ? dice.uniform(0.6, 0.67) : 0.5);
        spans = chart.spans(steps);
        tuningSemitones = dice.spread(0.15);
        fillNoChordPassages();
    }

    Arrangement band() {
        addChords(spans, dice.uniform(-3, 1));
        if (dice.chance(0.6)) {
            addChords(withRests(0.3), dice.uniform(-8, -1));
        }
        add(Role.MELODY, VOICES, Singer.play(withRests(0.15), dice), dice.uniform(0, 6));
        if (dice.chance(0.3)) {
            add(Role.MELODY, VOICES, Singer.play(withRests(0.5), dice), dice.uniform(-8, -2));
        }
        return withBacking();
    }

    /** A band around written notes, which hold their own chords and melody. */
    Arrangement band(List<Tone> written) {
        add(Role.CHORDS, dice.chance(0.3) ? GUITARS : PIANOS, written, dice.uniform(1, 6));
        return withBacking();
    }

    Arrangement solo() {
        boolean guitar = dice.chance(0.6);
        Voicing withBass = guitar ? Voicing.GUITAR : Voicing.TWO_HANDS;
        Voicing voicing = dice.chance(0.7) ? withBass : dice.pick(List.of(Voicing.CLOSE, Voicing.OPEN));
        List<Tone> tones = Accompanist.play(spans, technique(guitar), voicing, dice);
        add(Role.CHORDS, guitar ? FULL_BODIED_GUITARS : PIANOS, tones, 0);
        return new Arrangement(parts, List.of(), noises);
    }

    Arrangement solo(List<Tone> written) {
        add(Role.CHORDS, PIANOS, written, 0);
        return new Arrangement(parts, List.of(), noises);
    }

    private Arrangement withBacking() {
        List<Tone> bassline = Bassist.play(withRests(0.07), dice);
        add(Role.BASS, BASSES, bassline, dice.uniform(-3, 4));
        if (dice.chance(0.8)) {
            Voicing voicing = dice.pick(List.of(Voicing.CLOSE, Voicing.OPEN));
            add(
                    Role.CHORDS,
                    PADS,
                    Accompanist.play(withRests(0.25), Technique.PAD, voicing, dice),
                    dice.uniform(-12, -3));
        }
        addDrums();
        return new Arrangement(parts, bassline, noises);
    }

    private void addChords(List<Span> played, double levelDb) {
        if (dice.chance(0.2)) {
            // Power chords leave the third out, so they never replace the only chord instrument.
            Voicing voicing = !parts.isEmpty() && dice.chance(0.7) ? Voicing.POWER : Voicing.GUITAR;
            Role role = fixedProgramme.isPresent() ? Role.CHORDS : Role.DISTORTED_CHORDS;
            add(role, OVERDRIVEN_GUITARS, Accompanist.play(played, Technique.STRUM, voicing, dice), levelDb);
            return;
        }
        boolean guitar = dice.chance(0.5);
        Voicing full = guitar ? Voicing.GUITAR : Voicing.TWO_HANDS;
        Voicing voicing = dice.pick(List.of(full, full, Voicing.CLOSE, Voicing.OPEN));
        add(
                Role.CHORDS,
                guitar ? GUITARS : KEYBOARDS,
                Accompanist.play(played, technique(guitar), voicing, dice),
                levelDb);
    }

    private Technique technique(boolean guitar) {
        if (dice.chance(0.3)) {
            return Technique.ARPEGGIO;
        }
        return guitar ? Technique.STRUM : Technique.BLOCK;
    }

    private void addDrums() {
        Set<Integer> resting = restingSections(0.1);
        List<Step> played = steps.stream()
                .filter(step -> chart.chords().at(step.middle()) instanceof Chord.Pitched
                        ? !resting.contains(step.section())
                        : drumBreaks.stream().anyMatch(passage -> passage.contains(step.middle())))
                .toList();
        List<Tone> tones = Drummer.play(played, chart.beatsPerBar(), dice);
        parts.add(new Part(Role.DRUMS, dice.pick(KITS), tones, dice.uniform(-5, 3), 0));
    }

    /** Each becomes a drum break, noise or silence. Without a drummer a break is silence too. */
    private void fillNoChordPassages() {
        for (Segment<Chord> segment : chart.chords().segments()) {
            if (!(segment.label() instanceof Chord.Pitched) && dice.chance(0.7)) {
                (dice.chance(0.6) ? drumBreaks : noises).add(new Passage(segment.start(), segment.end()));
            }
        }
    }

    private List<Span> withRests(double share) {
        Set<Integer> resting = restingSections(share);
        return spans.stream().filter(span -> !resting.contains(span.section())).toList();
    }

    private Set<Integer> restingSections(double share) {
        Set<Integer> resting = new HashSet<>();
        steps.stream().map(Step::section).distinct().forEach(section -> {
            if (dice.chance(share)) {
                resting.add(section);
            }
        });
        return resting;
    }

    /** A singer is further out of tune with the band than an instrument is. */
    private void add(Role role, List<Integer> programmes, List<Tone> tones, double levelDb) {
        double detune = tuningSemitones + dice.spread(role == Role.MELODY ? 0.12 : 0.04);
        parts.add(new Part(role, fixedProgramme.orElse(dice.pick(programmes)), tones, levelDb, detune));
    }
}
