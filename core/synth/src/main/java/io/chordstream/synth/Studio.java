package io.chordstream.synth;

import io.chordstream.synth.Accompanist.Technique;
import io.chordstream.synth.BandPart.Role;
import java.util.List;

/** Casts the bands of pop, rock, blues and jazz records. Levels are in decibels around the main chord instrument's. */
final class Studio {
    private final Lineup lineup;
    private final Grooves grooves;
    private final Dice dice;

    Studio(Lineup lineup, Grooves grooves, Dice dice) {
        this.lineup = lineup;
        this.grooves = grooves;
        this.dice = dice;
    }

    Arrangement pop() {
        addChords(lineup.withRests(0.03), dice.uniform(-5, 1));
        if (dice.chance(0.6)) {
            addChords(lineup.withRests(0.3), dice.uniform(-9, -1));
        }
        if (dice.chance(0.5)) {
            addHeld(dice.chance(0.7) ? Programmes.PADS : Programmes.HORNS);
        }
        addSingers(dice.chance(0.12));
        addFills(0.4, false);
        List<Span> played = lineup.withRests(0.08);
        double kind = dice.uniform(0, 1);
        return withRhythm(
                kind < 0.55
                        ? Bassist.play(played, dice)
                        : kind < 0.85 ? Figures.alternating(played, dice) : Figures.walking(played, dice),
                Programmes.BASSES,
                0.85);
    }

    /** Power chords leave the third to a quiet second part, or to the singer and the key. */
    Arrangement rock() {
        add(
                lineup.distorted(),
                Programmes.OVERDRIVEN_GUITARS,
                lineup.spans(),
                Technique.STRUM,
                dice.chance(0.6) ? Voicing.POWER : Voicing.FRETTED,
                dice.uniform(-2, 3));
        if (dice.chance(0.65)) {
            addChords(lineup.withRests(0.3), dice.uniform(-10, -2));
        }
        boolean blue = dice.chance(0.35);
        addSingers(blue);
        addFills(0.6, blue);
        return withRhythm(Bassist.play(lineup.withRests(0.05), dice), Programmes.BASSES, 1);
    }

    Arrangement blues() {
        boolean shuffle = dice.chance(0.6);
        if (shuffle) {
            lineup.add(
                    dice.chance(0.5) ? lineup.distorted() : Role.CHORDS,
                    List.of(27, 27, 26, 25, 0),
                    Figures.shuffle(lineup.spans(), dice),
                    dice.uniform(-3, 2));
        }
        if (!shuffle || dice.chance(0.7)) {
            addChords(lineup.withRests(shuffle ? 0.2 : 0), dice.uniform(-10, -1));
        }
        addSingers(dice.chance(0.9));
        addFills(0.8, true);
        List<Span> played = lineup.withRests(0.05);
        return withRhythm(
                dice.chance(0.6) ? Figures.boogie(played, dice) : Bassist.play(played, dice), Programmes.BASSES, 0.95);
    }

    Arrangement jazz() {
        boolean guitar = dice.chance(0.4);
        Voicing voicing = dice.pick(List.of(Voicing.ROOTLESS, Voicing.ROOTLESS, Voicing.SHELL, Voicing.OPEN));
        add(
                Role.CHORDS,
                guitar ? List.of(24, 26, 26, 27) : List.of(0, 0, 0, 4, 11, 16),
                lineup.spans(),
                Technique.COMP,
                voicing,
                dice.uniform(-4, 1));
        if (dice.chance(0.25)) {
            addHeld(dice.chance(0.5) ? Programmes.STRINGS : Programmes.HORNS);
        }
        if (dice.chance(0.3)) {
            addSingers(false);
        } else {
            lineup.add(Role.MELODY, Programmes.LEADS, Singer.play(lineup.withRests(0.25), dice), dice.uniform(-3, 5));
        }
        List<Span> played = lineup.spans();
        return withRhythm(
                dice.chance(0.65) ? Figures.walking(played, dice) : Figures.alternating(played, dice),
                Programmes.UPRIGHT_BASSES,
                0.8);
    }

    /** The file's own instruments, mostly with a singer over them. */
    Arrangement written(List<BandPart> parts) {
        for (BandPart part : parts) {
            if (part.isDrums()) {
                lineup.addDrums(part.tones());
            } else {
                double levelDb = part.role() == Role.BASS ? dice.uniform(-3, 4) : dice.uniform(-7, 1);
                lineup.add(part.role(), List.of(part.programme()), part.tones(), levelDb);
            }
        }
        if (dice.chance(0.8)) {
            addSingers(dice.chance(0.1));
        }
        return lineup.arrangement(List.of());
    }

    /** A lead, who may be doubled, and often one or two more voices in harmony. */
    void addSingers(boolean blue) {
        List<Tone> line = Singer.play(lineup.withRests(0.15), dice);
        if (dice.chance(0.35)) {
            line = line.stream().map(tone -> tone.at(tone.pitch() - 12, 0)).toList();
        }
        if (blue) {
            line = Melodies.blue(line, lineup.chart(), dice);
        } else if (dice.chance(0.4)) {
            line = Melodies.pentatonic(line, lineup.chart(), dice);
        }
        double levelDb = dice.uniform(-1, 8);
        addVoice(line, levelDb);
        if (dice.chance(0.2)) {
            addVoice(line, levelDb - 3);
        }
        for (double share = 0.4; dice.chance(share); share -= 0.2) {
            addVoice(Melodies.harmony(line, lineup.withRests(0.4), dice), levelDb - dice.uniform(1, 7));
        }
    }

    private void addVoice(List<Tone> line, double levelDb) {
        lineup.add(Role.VOICE, Programmes.SINGERS, Melodies.loose(line, dice.uniform(0.04, 0.2), dice), levelDb);
    }

    private void addFills(double share, boolean blue) {
        if (dice.chance(share)) {
            List<Tone> line = Singer.play(lineup.withRests(0.55), dice).stream()
                    .map(tone -> dice.chance(0.75) ? tone.sung(0, 0) : tone)
                    .toList();
            List<Integer> leads = blue ? List.of(22, 26, 27, 27, 29, 30, 66, 0) : Programmes.LEADS;
            lineup.add(
                    Role.MELODY, leads, blue ? Melodies.blue(line, lineup.chart(), dice) : line, dice.uniform(-8, 3));
        }
    }

    private void addChords(List<Span> played, double levelDb) {
        boolean guitar = dice.chance(0.6);
        Technique struck = dice.chance(0.15) ? Technique.OFFBEAT : guitar ? Technique.STRUM : Technique.BLOCK;
        Voicing full = guitar ? Voicing.FRETTED : Voicing.TWO_HANDS;
        add(
                guitar && dice.chance(0.12) ? lineup.distorted() : Role.CHORDS,
                guitar ? Programmes.GUITARS : dice.chance(0.9) ? Programmes.KEYBOARDS : Programmes.PLUCKED,
                played,
                dice.chance(0.22) ? Technique.ARPEGGIO : struck,
                dice.pick(List.of(full, full, full, Voicing.CLOSE, Voicing.OPEN)),
                levelDb);
    }

    private void addHeld(List<Integer> programmes) {
        add(
                Role.CHORDS,
                programmes,
                lineup.withRests(0.4),
                Technique.PAD,
                dice.chance(0.5) ? Voicing.CLOSE : Voicing.OPEN,
                dice.uniform(-13, -3));
    }

    private void add(
            Role role,
            List<Integer> programmes,
            List<Span> played,
            Technique technique,
            Voicing voicing,
            double levelDb) {
        lineup.add(role, programmes, Accompanist.play(played, technique, voicing, dice), levelDb);
    }

    private Arrangement withRhythm(List<Tone> bassline, List<Integer> basses, double drumShare) {
        lineup.add(Role.BASS, basses, bassline, dice.uniform(-5, 5));
        if (dice.chance(drumShare)) {
            lineup.addDrums(grooves.play(lineup.drumSteps(), lineup.chart(), dice));
        }
        return lineup.arrangement(bassline);
    }
}
