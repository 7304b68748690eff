package io.chordstream.synth;

import io.chordstream.music.Quality;
import io.chordstream.synth.Accompanist.Technique;
import io.chordstream.synth.BandPart.Role;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Casts one instrument with no band: a guitar, a piano, an accordion, an organ, or strings. */
final class Recital {
    private static final int LOWEST_FINGERED_PITCH = 52;

    /** Of the notes of a comping guitarist, who seldom sounds every string of a shape. */
    private static final double MISSED_SHARE = 0.15;

    private final Lineup lineup;
    private final Dice dice;

    /** The chart is one chord, which is struck once or a few times and must be whole without a bass player. */
    private final boolean oneChord;

    Recital(Lineup lineup, boolean oneChord, Dice dice) {
        this.lineup = lineup;
        this.oneChord = oneChord;
        this.dice = dice;
    }

    Arrangement alone() {
        double kind = dice.uniform(0, 1);
        if (kind < 0.38) {
            guitar();
        } else if (kind < 0.6) {
            lineup.add(
                    Role.CHORDS,
                    dice.chance(0.85) ? Programmes.PIANOS : Programmes.PLUCKED,
                    play(struck(Technique.BLOCK), keyboard()),
                    0);
        } else if (kind < 0.75) {
            accordion();
        } else if (kind < 0.82) {
            lineup.add(Role.CHORDS, Programmes.ORGANS, play(Technique.PAD, keyboard()), 0);
        } else {
            strings();
        }
        return lineup.arrangement(List.of());
    }

    /** Comping on a guitar or a piano, whose chords often go without their roots. */
    Arrangement jazz() {
        boolean guitar = dice.chance(0.7);
        Voicing voicing = dice.pick(List.of(Voicing.SHELL, Voicing.SHELL, Voicing.ROOTLESS, Voicing.FRETTED));
        List<Tone> tones = new ArrayList<>(play(Technique.COMP, voicing));
        if (dice.chance(voicing == Voicing.ROOTLESS ? 0.85 : 0.35)) {
            tones.addAll(thumb(
                    dice.chance(0.7)
                            ? Figures.alternating(lineup.spans(), dice)
                            : Figures.walking(lineup.spans(), dice)));
        }
        lineup.add(Role.CHORDS, guitar ? Programmes.FULL_BODIED_GUITARS : Programmes.PIANOS, tones, 0);
        return lineup.arrangement(List.of());
    }

    /** The fingers take the top of a shape, and the thumb its bass, in the same rhythm or in one of its own. */
    Arrangement comping() {
        List<Tone> tones = new ArrayList<>(play(Technique.COMP, dice.chance(0.75) ? Voicing.SHELL : Voicing.FRETTED));
        if (dice.chance(0.6)) {
            tones.removeIf(tone -> tone.pitch() < LOWEST_FINGERED_PITCH);
            tones.addAll(thumb(
                    dice.chance(0.5) ? Figures.alternating(lineup.spans(), dice) : Bassist.play(lineup.spans(), dice)));
        }
        tones.removeIf(tone -> dice.chance(MISSED_SHARE));
        lineup.add(Role.CHORDS, Programmes.FULL_BODIED_GUITARS, tones, 0);
        return lineup.arrangement(List.of());
    }

    private void guitar() {
        Voicing voicing = dice.chance(0.8) ? Voicing.FRETTED : upper();
        List<Tone> tones = new ArrayList<>(play(struck(Technique.STRUM), voicing));
        if (!oneChord && dice.chance(0.25)) {
            tones.addAll(thumb(Figures.alternating(lineup.spans(), dice)));
        }
        lineup.add(
                dice.chance(0.08) ? lineup.distorted() : Role.CHORDS,
                Programmes.GUITARS,
                Melodies.loose(tones, oneChord ? 0.06 : 0, dice),
                0);
    }

    /** A second reed beats against the first, and a third may sound an octave away. */
    private void accordion() {
        List<Tone> tones = play(oneChord || dice.chance(0.5) ? Technique.PAD : Technique.OFFBEAT, keyboard());
        lineup.add(Role.CHORDS, Programmes.ACCORDIONS, tones, 0);
        if (dice.chance(0.6)) {
            int octave = dice.pick(List.of(0, 0, -12, 12));
            double beating = dice.uniform(0.05, 0.22);
            lineup.add(
                    Role.CHORDS,
                    Programmes.ACCORDIONS,
                    tones.stream()
                            .map(tone -> tone.at(tone.pitch() + octave, beating))
                            .toList(),
                    dice.uniform(-8, 0));
        }
        if (!oneChord && dice.chance(0.6)) {
            lineup.add(
                    Role.BASS, Programmes.ACCORDIONS, Figures.alternating(lineup.spans(), dice), dice.uniform(-6, 0));
        }
    }

    /** Each note has its own intonation and vibrato. A lone violin rolls its chord, or spells it out. */
    private void strings() {
        Voicing voicing = dice.chance(oneChord ? 0.85 : 0.4) ? upper() : Voicing.TWO_HANDS;
        double vibrato = dice.uniform(0, 0.25);
        List<Tone> tones = play(dice.chance(0.25) ? Technique.ARPEGGIO : Technique.PAD, voicing).stream()
                .map(tone -> tone.sung(0, vibrato))
                .toList();
        lineup.add(Role.CHORDS, Programmes.STRINGS, Melodies.loose(tones, dice.uniform(0.02, 0.14), dice), 0);
    }

    private Technique struck(Technique usual) {
        return dice.chance(oneChord ? 0.08 : 0.3)
                ? Technique.ARPEGGIO
                : oneChord && dice.chance(0.7) ? Technique.PAD : usual;
    }

    private Voicing keyboard() {
        return dice.chance(oneChord ? 0.35 : 0.7) ? Voicing.TWO_HANDS : upper();
    }

    /** Without a bass, only its lowest note tells C6 from Am7, or Csus2 from Gsus4. A triad can do without. */
    private Voicing upper() {
        boolean triads = lineup.spans().stream()
                .allMatch(span ->
                        Set.of(Quality.MAJ, Quality.MIN).contains(span.chord().quality()));
        return (triads || !oneChord) && dice.chance(0.6)
                ? dice.pick(List.of(Voicing.CLOSE, Voicing.OPEN))
                : Voicing.STACKED;
    }

    /** A single chord may lie anywhere from the tenor's range to the violin's, and its notes are seldom even. */
    private List<Tone> play(Technique technique, Voicing voicing) {
        List<Tone> tones = Accompanist.play(lineup.spans(), technique, voicing, dice);
        if (!oneChord) {
            return tones;
        }
        int octave = voicing != Voicing.FRETTED && dice.chance(0.4) ? 12 : 0;
        double roll = dice.chance(0.5) ? dice.uniform(0, 0.03) : 0;
        return IntStream.range(0, tones.size())
                .mapToObj(i -> {
                    Tone tone = tones.get(i);
                    double start = Math.min(tone.middle(), tone.start() + Math.min(i, 5) * roll);
                    return new Tone(
                            start,
                            tone.end(),
                            tone.pitch() + octave,
                            Math.min(127, tone.velocity() + dice.between(-20, 15)));
                })
                .toList();
    }

    /** A bass line, moved into the range of a guitar. */
    private static List<Tone> thumb(List<Tone> bassline) {
        return bassline.stream()
                .map(tone -> tone.at(PitchSet.atOrAbove(40, tone.pitch()), 0))
                .toList();
    }
}
