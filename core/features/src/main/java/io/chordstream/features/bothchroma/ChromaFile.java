package io.chordstream.features.bothchroma;

import io.chordstream.features.Chromagram;
import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.features.chroma.HopSeries;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.TextFile;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;

/**
 * Reads a {@code *.bothchroma.csv} file, gzipped or not, into the features that {@code nnls} gives for its audio: the
 * same settings, columns, frame rate and alignment. The file knows nothing of beats or tuning, so there are no beats and
 * the tuning is 440 Hz. Tonality is 1, except where a row is all zeros.
 */
public final class ChromaFile {
    /** The one chromagram that such a file holds. */
    public static final FeatureSettings SETTINGS = Chromas.resolve(FeatureSettings.parse("nnls"));

    private static final double ASSUMED_TUNING_HZ = 440;

    private ChromaFile() {}

    /**
     * Reads a file within the limits of the audio that it stands for.
     *
     * @throws BadInputException that names the file, and the line if one is at fault
     */
    public static TrackFeatures read(Path file, AudioLimits limits) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > limits.maxBytes()) {
                throw new BadInputException(
                        "chroma-file-too-large", "larger than the limit of " + limits.maxBytes() + " bytes");
            }
            return read(in, limits);
        } catch (NoSuchFileException e) {
            throw new BadInputException("file-not-found", file + ": no such file", e);
        } catch (IOException e) {
            throw new BadInputException(
                    "file-unreadable", file + ": is damaged, cut short or unreadable (" + e + "). Get it again.", e);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    private static TrackFeatures read(InputStream stream, AudioLimits limits) throws IOException {
        ChromaRows rows = new ChromaRows(limits.maxDuration());
        try (InputStream in = unpacked(new BufferedInputStream(stream))) {
            new BoundedLines(TextFile.reader(in), limits.maxDuration()).forEach(rows::add);
        }
        HopSeries hops = rows.finish();
        float[][] values = hops.rows();
        double duration = (values.length - 0.5) * hops.hopSeconds();
        float[] tonality = new float[values.length];
        for (int t = 0; t < values.length; t++) {
            tonality[t] = isSilent(values[t]) ? 0 : 1;
        }
        Chromagram chromagram = new Chromagram(SETTINGS, hops.boundaries(duration), values, tonality);
        return new TrackFeatures(duration, ASSUMED_TUNING_HZ, 0, new double[0], List.of(chromagram), List.of());
    }

    /** Goes by the content, since browsers unpack a download without renaming it. */
    private static InputStream unpacked(BufferedInputStream in) throws IOException {
        in.mark(2);
        int magic = in.read() | (in.read() << 8);
        in.reset();
        return magic == GZIPInputStream.GZIP_MAGIC ? new GzipMembers(in) : in;
    }

    private static boolean isSilent(float[] row) {
        return IntStream.range(0, row.length).allMatch(column -> row[column] == 0);
    }
}
