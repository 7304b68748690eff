package io.chordstream.synth;

import io.chordstream.music.BadInputException;
import io.chordstream.music.Bass;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Renders one piece at a time, in memory. The same piece, options and seed give the same samples. It is safe for
 * several threads, and worth keeping, since it holds the soundfonts.
 */
public final class Renderer {
    /** Shorter gaps between bass notes are articulation, not rests. */
    private static final double SHORTEST_BASS_REST_SECONDS = 0.15;

    private final SynthOptions options;
    private final List<Sounds> soundSets;
    private final List<Soundfont> samples;
    private final Grooves grooves;

    /** Loads the soundfonts, and refuses any that is damaged. */
    public Renderer(SynthOptions options) {
        this.options = options;
        soundSets = options.soundfonts.isEmpty()
                ? List.of(new BuiltInSounds())
                : options.soundfonts.stream().<Sounds>map(Soundfont::read).toList();
        samples = options.samples.stream().map(Soundfont::read).toList();
        grooves = new Grooves(options.grooves);
    }

    /** Plays chords at their own times on the built-in sounds, which need no file and no JVM flag. */
    public static Rendering play(Timeline<Chord> chords, Style style, long seed) {
        SynthOptions options =
                SynthOptions.builder().style(style).keepTimes(true).build();
        return new Renderer(options).render(chords, Timeline.constant(Key.NONE, chords.durationSeconds()), seed);
    }

    /** Arranges an annotation. Unless the options keep its times, it gets a new tempo, metre and key. */
    public Rendering render(Timeline<Chord> chords, Timeline<Key> keys, long seed) {
        Dice dice = new Dice(seed);
        Chart chart = options.keepTimes ? BeatGrid.asWritten(requireShort(chords), keys) : excerpt(chords, keys, dice);
        if (!options.style.isPlain()) {
            Chart played = options.style == Style.CHORD ? Variations.oneChord(dice) : chart;
            return record(played, cast(played, dice), dice);
        }
        Arranger arranger = new Arranger(chart, options.programme, true, dice);
        return record(chart, dice.chance(options.soloShare) ? arranger.solo() : arranger.band(), dice);
    }

    /** Plays a MIDI file's notes at their own times, alone or with a band that follows the labels. */
    public Rendering render(Path midiFile, Timeline<Chord> chords, Timeline<Key> keys, long seed) {
        Dice dice = new Dice(seed);
        MidiPerformance midi =
                MidiPerformance.read(midiFile, requireShort(chords).durationSeconds());
        Chart whole = new Chart(chords, keys, midi.beats());
        double seconds = options.keepTimes ? whole.durationSeconds() : options.excerptSeconds;
        double start = whole.excerptStart(seconds, dice);
        Chart chart = whole.excerpt(start, seconds);
        if (options.style == Style.WRITTEN) {
            Studio studio = new Studio(new Lineup(chart, options.programme, 0.5, dice), grooves, dice);
            return record(chart, studio.written(midi.partsOfExcerpt(start, chart.durationSeconds())), dice);
        }
        List<Tone> notes = midi.excerpt(start, chart.durationSeconds());
        Arranger arranger = new Arranger(chart, options.programme, false, dice);
        return record(chart, dice.chance(options.soloShare) ? arranger.solo(notes) : arranger.band(notes), dice);
    }

    private Chart excerpt(Timeline<Chord> chords, Timeline<Key> keys, Dice dice) {
        Chart steady = BeatGrid.retimed(chords, keys, dice);
        Chart whole = options.style.isPlain() ? steady : Variations.drifting(steady, dice);
        Chart excerpt = whole.excerpt(whole.excerptStart(options.excerptSeconds, dice), options.excerptSeconds);
        return (options.varied ? Variations.of(excerpt, options.style, dice) : excerpt).transposed(dice.between(0, 11));
    }

    private Arrangement cast(Chart chart, Dice dice) {
        boolean swings = dice.chance(options.style == Style.JAZZ || options.style == Style.BLUES ? 0.55 : 0.15);
        Lineup lineup = new Lineup(chart, options.programme, swings ? dice.uniform(0.58, 0.68) : 0.5, dice);
        Studio studio = new Studio(lineup, grooves, dice);
        Recital recital = new Recital(lineup, options.style == Style.CHORD, dice);
        return switch (options.style) {
            case ROCK -> studio.rock();
            case BLUES -> studio.blues();
            case JAZZ -> dice.chance(1 / 3.0) ? recital.jazz() : studio.jazz();
            case COMPING -> recital.comping();
            case CHORD -> recital.alone();
            case RECITAL -> {
                if (dice.chance(0.4)) {
                    studio.addSingers(false);
                }
                yield recital.alone();
            }
            default -> studio.pop();
        };
    }

    /** A soundfont, with any samples that there are in the place of half of its instruments. */
    private Sounds sounds(Dice dice) {
        Sounds usual = dice.pick(soundSets);
        return (part, sampleCount) -> {
            List<Soundfont> others =
                    samples.stream().filter(other -> other.has(part)).toList();
            return (others.isEmpty() || dice.chance(0.5) ? usual : dice.pick(others)).play(part, sampleCount);
        };
    }

    private Rendering record(Chart chart, Arrangement arrangement, Dice dice) {
        float[] mix = Mixer.mix(arrangement, sounds(dice), Rendering.sampleAt(chart.durationSeconds()), dice);
        if (!options.style.isPlain()) {
            Wear.apply(mix, dice);
        }
        return new Rendering(mix, chart.chords(), chart.keys(), chart.beats(), bassline(chart, arrangement));
    }

    private static Optional<Timeline<Bass>> bassline(Chart chart, Arrangement arrangement) {
        if (arrangement.bassline().isEmpty()) {
            return Optional.empty();
        }
        Timeline.Builder<Bass> line = new Timeline.Builder<>();
        Bass last = Bass.NONE;
        double lastEnd = 0;
        for (Tone tone : arrangement.bassline()) {
            line.until(tone.start(), tone.start() - lastEnd < SHORTEST_BASS_REST_SECONDS ? last : Bass.NONE);
            last = new Bass.Pitched(chart.keys().at(tone.start()).spell(tone.pitch() % 12));
            lastEnd = tone.end();
            line.until(lastEnd, last);
        }
        return Optional.of(line.build().slice(0, chart.durationSeconds(), Bass.NONE));
    }

    private static Timeline<Chord> requireShort(Timeline<Chord> chords) {
        if (chords.durationSeconds() > SynthOptions.LONGEST_SECONDS) {
            throw new BadInputException(
                    "render-too-long",
                    String.format(
                            Locale.ROOT,
                            "the chords last %.0f s, and at most %.0f s are played at their own times. Split the piece.",
                            chords.durationSeconds(),
                            SynthOptions.LONGEST_SECONDS));
        }
        return chords;
    }
}
