package io.chordstream.models.rhythm;

import io.chordstream.features.Chromagram;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.beats.CountedBeats;
import io.chordstream.features.spectrum.Vectors;
import io.chordstream.models.BeatFile;
import io.chordstream.models.CachedTrack;
import io.chordstream.models.StructureFile;
import io.chordstream.music.Section;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.metre.BeatCell;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * A song with its bars, and its sections if it has any.
 *
 * @param hearings as different recognisers hear it. The networks know these songs, so alone they would make too few mistakes.
 */
record BarredSong(List<BeatCell.Cutter> hearings, CountedBeats beats, List<Section> sections) {
    private static final int LEAST_BEATS = 24;

    /** A muddied song has itself in the background, this many frames later and this loud. */
    private static final int ECHO_FRAMES = 397;

    private static final float ECHO = 0.45f;

    /** The cached songs in a folder, with their files of structure. */
    static List<BarredSong> real(Path cached, Path structure) {
        return CachedTrack.in(cached).stream()
                .map(track -> {
                    Chromagram chroma = track.features(false).chromagrams().get(0);
                    StructureFile file = StructureFile.of(structure, track.id());
                    return new BarredSong(
                            List.of(
                                    heard(chroma, network()),
                                    heard(muddied(chroma), network()),
                                    heard(chroma, BundledModels.get("chordino"))),
                            file.beats(),
                            file.sections());
                })
                .filter(song -> song.beats.count() >= LEAST_BEATS)
                .toList();
    }

    /** Cached renders, with their beats beside them. */
    static List<BarredSong> rendered(Path folder) {
        return CachedTrack.in(folder).stream()
                .map(track -> new BarredSong(
                        List.of(heard(
                                muddied(track.features(false).chromagrams().get(0)), network())),
                        BeatFile.read(track.file().resolveSibling(track.id() + ".beats.txt")),
                        List.of()))
                .filter(song -> song.beats.count() >= LEAST_BEATS)
                .toList();
    }

    /** One hearing at some beats, which are a little off, as a tracker's would be. Each pitch class gets its own gain. */
    List<BeatCell> cells(double[] times, Random random) {
        double offset = 0.025 * random.nextGaussian();
        double[] moved = DoubleStream.of(times)
                .map(time -> time + offset + random.nextDouble(-0.015, 0.015))
                .toArray();
        float[] gains = Vectors.of(24, i -> Math.exp(0.12 * random.nextGaussian()));
        double stretch = Math.exp(0.06 * random.nextGaussian());
        return hearings.get(random.nextInt(hearings.size())).at(moved).stream()
                .map(cell -> new BeatCell(
                        stretch * cell.seconds(),
                        Stream.of(cell.quarters())
                                .map(quarter -> Vectors.times(quarter, gains))
                                .toArray(float[][]::new),
                        cell.early(),
                        cell.late(),
                        cell.tonic()))
                .toList();
    }

    /** One that needs no network for bars itself. */
    static Model network() {
        return BundledModels.get("default@f4c542");
    }

    static BeatCell.Cutter heard(Chromagram chroma, Model model) {
        TrackFeatures track =
                new TrackFeatures(chroma.durationSeconds(), 440, 0, new double[0], List.of(chroma), List.of());
        return new BeatCell.Cutter(
                chroma, model.analyse("", track, DecodeOptions.DEFAULT).transcription());
    }

    private static Chromagram muddied(Chromagram chroma) {
        float[][] values = new float[chroma.frames()][];
        for (int t = 0; t < values.length; t++) {
            values[t] = chroma.values()[t].clone();
            Vectors.addScaled(values[t], ECHO * ECHO, chroma.values()[(t + ECHO_FRAMES) % values.length]);
        }
        return new Chromagram(chroma.settings(), chroma.boundaries(), values, chroma.tonality());
    }
}
