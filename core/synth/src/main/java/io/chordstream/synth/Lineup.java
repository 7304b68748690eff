package io.chordstream.synth;

import io.chordstream.music.Chord;
import io.chordstream.music.Segment;
import io.chordstream.synth.Arrangement.Passage;
import io.chordstream.synth.BandPart.Role;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;

/** The parts of an arrangement while it is being cast, and what its players share: the chart, the swing and the tuning. */
final class Lineup {
    private static final List<Integer> KITS = List.of(0, 0, 8, 16, 24, 32);

    private final Chart chart;
    private final OptionalInt fixedProgramme;
    private final Dice dice;
    private final List<Step> steps;
    private final List<Span> spans;
    private final double tuningSemitones;
    private final List<BandPart> parts = new ArrayList<>();
    private final List<Passage> noises = new ArrayList<>();
    private final List<Passage> drumBreaks = new ArrayList<>();

    /** The first eighth of a beat takes {@code firstShare} of it: a half, or more to swing. */
    Lineup(Chart chart, OptionalInt fixedProgramme, double firstShare, Dice dice) {
        this.chart = chart;
        this.fixedProgramme = fixedProgramme;
        this.dice = dice;
        steps = chart.steps(firstShare);
        spans = chart.spans(steps);
        tuningSemitones = dice.spread(0.15);
        fillNoChordPassages();
    }

    Chart chart() {
        return chart;
    }

    List<Span> spans() {
        return spans;
    }

    /** The chords of a player who sits out a share of the sections. */
    List<Span> withRests(double share) {
        Set<Integer> resting = restingSections(share);
        return spans.stream().filter(span -> !resting.contains(span.section())).toList();
    }

    boolean isEmpty() {
        return parts.isEmpty();
    }

    /** A programme that the user fixed is heard as it is. */
    Role distorted() {
        return fixedProgramme.isPresent() ? Role.CHORDS : Role.DISTORTED_CHORDS;
    }

    /** A singer is further out of tune with the band than an instrument is. */
    void add(Role role, List<Integer> programmes, List<Tone> tones, double levelDb) {
        double detune = tuningSemitones + dice.spread(role == Role.MELODY || role == Role.VOICE ? 0.12 : 0.04);
        parts.add(new BandPart(role, fixedProgramme.orElse(dice.pick(programmes)), tones, levelDb, detune));
    }

    /** The steps in which the drummer plays: most sections, and the drum breaks. */
    List<Step> drumSteps() {
        Set<Integer> resting = restingSections(0.1);
        return steps.stream()
                .filter(step -> chart.chords().at(step.middle()) instanceof Chord.Pitched
                        ? !resting.contains(step.section())
                        : drumBreaks.stream().anyMatch(passage -> passage.contains(step.middle())))
                .toList();
    }

    void addDrums(List<Tone> tones) {
        parts.add(new BandPart(Role.DRUMS, dice.pick(KITS), tones, dice.uniform(-5, 3), 0));
    }

    Arrangement arrangement(List<Tone> bassline) {
        return new Arrangement(parts, bassline, noises);
    }

    /** Each becomes a drum break, noise or silence. Without a drummer a break is silence too. */
    private void fillNoChordPassages() {
        for (Segment<Chord> segment : chart.chords().segments()) {
            if (!(segment.label() instanceof Chord.Pitched) && dice.chance(0.7)) {
                (dice.chance(0.6) ? drumBreaks : noises).add(new Passage(segment.start(), segment.end()));
            }
        }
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
}
