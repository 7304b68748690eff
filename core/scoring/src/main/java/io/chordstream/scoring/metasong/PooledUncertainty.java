package io.chordstream.scoring.metasong;

import io.chordstream.scoring.Sample;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The corrected variances where all systems share one offset. A faulty sheet misleads them all alike, so the offset is
 * known only as well as the number of songs allows, however many systems there are. It cancels in a difference.
 *
 * @param line fitted on the first system's songs, then the second's, and so on
 */
record PooledUncertainty(Line line, int songs) implements Uncertainty {
    @Override
    public double varianceOfMean(int system, double[] pseudo) {
        int systems = line.residuals().length / songs;
        double[] songMeans = new double[songs];
        Arrays.setAll(
                songMeans,
                song -> IntStream.range(0, systems)
                                .mapToDouble(each -> residual(each, song))
                                .sum()
                        / systems);
        return line.variance() / pseudo.length + Sample.of(songMeans).variance() / songs;
    }

    @Override
    public double varianceOfDifference(int first, double[] firstPseudo, int second, double[] secondPseudo) {
        double[] differences = new double[songs];
        Arrays.setAll(differences, song -> residual(first, song) - residual(second, song));
        return Line.dot(differences, differences) / songs / firstPseudo.length;
    }

    @Override
    public double quantile(double probability) {
        return new TDistribution(null, songs - 1.0).inverseCumulativeProbability(probability);
    }

    private double residual(int system, int song) {
        return line.residuals()[system * songs + song];
    }
}
