package io.chordstream.synth;

import io.chordstream.music.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;

/** How to render. Start from {@link #builder}. */
public final class SynthOptions {
    public static final double DEFAULT_EXCERPT_SECONDS = 80;
    public static final double DEFAULT_SOLO_SHARE = 0.15;

    /** A render is held in memory several times over, at 5 MB a minute. */
    static final double LONGEST_SECONDS = 15 * 60;

    private static final int MOST_RENDERS = 1_000_000;

    final OptionalInt count;
    final double excerptSeconds;
    final long seed;
    final List<Path> soundfonts;
    final List<Path> samples;
    final List<Path> grooves;
    final Style style;
    final boolean varied;
    final double soloShare;
    final OptionalInt programme;
    final boolean keepTimes;
    final int threads;

    private SynthOptions(Builder builder) {
        count = builder.count;
        excerptSeconds = builder.excerptSeconds;
        seed = builder.seed;
        soundfonts = builder.soundfonts;
        samples = builder.samples;
        grooves = builder.grooves;
        style = builder.style;
        varied = builder.varied;
        soloShare = builder.soloShare;
        programme = builder.programme;
        keepTimes = builder.keepTimes;
        threads = builder.threads;
    }

    public static Builder builder() {
        return new Builder();
    }

    /** Each setter refuses a value out of range with a {@link BadInputException}. */
    public static final class Builder {
        private OptionalInt count = OptionalInt.empty();
        private double excerptSeconds = DEFAULT_EXCERPT_SECONDS;
        private long seed = 1;
        private List<Path> soundfonts = List.of();
        private List<Path> samples = List.of();
        private List<Path> grooves = List.of();
        private Style style = Style.BAND;
        private boolean varied;
        private double soloShare = DEFAULT_SOLO_SHARE;
        private OptionalInt programme = OptionalInt.empty();
        private boolean keepTimes;
        private int threads = Runtime.getRuntime().availableProcessors();

        private Builder() {}

        /** How many renders a corpus has; by default one for each input. No input is used again before all are. */
        public Builder count(int renders) {
            requireWithin("The count of renders", renders, 1, MOST_RENDERS);
            count = OptionalInt.of(renders);
            return this;
        }

        /** The length of the random excerpt taken from each input. A shorter input is played whole. */
        public Builder excerptSeconds(double seconds) {
            requireWithin("The excerpt's length in seconds", seconds, 1, (int) LONGEST_SECONDS);
            excerptSeconds = seconds;
            return this;
        }

        /** The seed of a corpus. */
        public Builder seed(long value) {
            seed = value;
            return this;
        }

        /** SoundFont 2 files, of which each render takes one at random. With none, built-in sounds play. */
        public Builder soundfonts(List<Path> files) {
            soundfonts = List.copyOf(files);
            return this;
        }

        /** The share of renders in the {@linkplain Style#SOLO solo} style. A band plays the others. */
        public Builder soloShare(double share) {
            requireWithin("The share of solo renders", share, 0, 1);
            soloShare = share;
            return this;
        }

        /** One style for every render. */
        public Builder style(Style value) {
            style = value;
            return soloShare(value == Style.SOLO ? 1 : 0);
        }

        /** Soundfonts or folders of recordings with a few instruments, which play in half of the parts cast for those. */
        public Builder samples(List<Path> paths) {
            samples = List.copyOf(paths);
            return this;
        }

        /** Folders of drummers' MIDI files, for the bands of pop, rock, blues and jazz. */
        public Builder grooves(List<Path> folders) {
            grooves = List.copyOf(folders);
            return this;
        }

        /** Turns some excerpts of annotations into minor keys, rare qualities or the blues, and modulates some. */
        public Builder varied(boolean vary) {
            varied = vary;
            return this;
        }

        /** One General MIDI programme, counted from 0, for every pitched part. */
        public Builder programme(int number) {
            requireWithin("The General MIDI programme", number, 0, 127);
            programme = OptionalInt.of(number);
            return this;
        }

        /** Plays each input whole, at its own times and in its own key, instead of an excerpt at a new tempo. */
        public Builder keepTimes(boolean keep) {
            keepTimes = keep;
            return this;
        }

        /** How many renders run at once. It has no effect on the output. */
        public Builder threads(int number) {
            requireWithin("The number of threads", number, 1, 1024);
            threads = number;
            return this;
        }

        public SynthOptions build() {
            return new SynthOptions(this);
        }

        private static void requireWithin(String what, Number value, int low, int high) {
            if (!(value.doubleValue() >= low && value.doubleValue() <= high)) {
                throw new BadInputException(
                        "bad-option", what + " must be from " + low + " to " + high + ", not " + value);
            }
        }
    }
}
