package io.chordstream.scoring.metasong;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.distribution.NormalDistribution;

/** Equations (2) to (5), (8), (9), (12) and (13) of Ni et al. (2011), in which all errors are independent. */
record PaperUncertainty(List<Line> lines) implements Uncertainty {
    @Override
    public double varianceOfMean(int system, double[] pseudo) {
        Line line = lines.get(system);
        double brackets = Arrays.stream(pseudo).map(x -> 1 + line.leverage(x)).sum();
        return line.variance() * brackets / pseudo.length / pseudo.length;
    }

    @Override
    public double varianceOfDifference(int first, double[] firstPseudo, int second, double[] secondPseudo) {
        return varianceOfMean(first, firstPseudo) + varianceOfMean(second, secondPseudo);
    }

    @Override
    public double quantile(double probability) {
        return new NormalDistribution(null, 0, 1).inverseCumulativeProbability(probability);
    }
}
