package io.chordstream.scoring.metasong;

import io.chordstream.scoring.Sample;
import java.util.List;
import org.apache.commons.math3.distribution.TDistribution;

/**
 * The corrected variances where each system has its own line. The error of a mean has two parts: the new songs' own noise,
 * which shrinks with their number, and the error of the line, which they all share and which does not.
 */
record SeparateUncertainty(List<Line> lines) implements Uncertainty {
    @Override
    public double varianceOfMean(int system, double[] pseudo) {
        return covariance(system, pseudo, system, pseudo);
    }

    @Override
    public double varianceOfDifference(int first, double[] firstPseudo, int second, double[] secondPseudo) {
        return varianceOfMean(first, firstPseudo)
                + varianceOfMean(second, secondPseudo)
                - 2 * covariance(first, firstPseudo, second, secondPseudo);
    }

    @Override
    public double quantile(double probability) {
        int degreesOfFreedom =
                lines.stream().mapToInt(Line::degreesOfFreedom).min().orElseThrow();
        return new TDistribution(null, degreesOfFreedom).inverseCumulativeProbability(probability);
    }

    private double covariance(int first, double[] firstPseudo, int second, double[] secondPseudo) {
        Line a = lines.get(first);
        Line b = lines.get(second);
        double ofLines = Line.dot(
                a.influences(Sample.of(firstPseudo).mean()),
                b.influences(Sample.of(secondPseudo).mean()));
        return a.covariance(b) * (1.0 / firstPseudo.length + ofLines);
    }
}
