package io.chordstream.recognisers.hmm;

import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A multivariate normal density with a full covariance. Threads may share it. */
public final class Gaussian {
    private static final double SYMMETRY_TOLERANCE = 1e-6;
    private static final double LEAST_PIVOT = 1e-12;

    /** The inverse of the covariance's Cholesky factor: row i has i + 1 entries, since the others are zero. */
    private final float[][] whitening;

    private final float[] whitenedMean;
    private final float logPeak;

    /** The covariance must be positive definite. */
    public Gaussian(double[] mean, double[][] covariance) {
        RealMatrix factor =
                new CholeskyDecomposition(new Array2DRowRealMatrix(covariance), SYMMETRY_TOLERANCE, LEAST_PIVOT).getL();
        RealMatrix inverse = MatrixUtils.inverse(factor);
        double[] centre = inverse.operate(mean);
        whitening = new float[mean.length][];
        whitenedMean = new float[mean.length];
        double logNormaliser = 0.5 * mean.length * Math.log(2 * Math.PI);
        for (int i = 0; i < mean.length; i++) {
            logNormaliser += Math.log(factor.getEntry(i, i));
            whitenedMean[i] = (float) centre[i];
            whitening[i] = new float[i + 1];
            for (int j = 0; j <= i; j++) {
                whitening[i][j] = (float) inverse.getEntry(i, j);
            }
        }
        logPeak = (float) -logNormaliser;
    }

    public float logDensity(float[] x) {
        float squaredDistance = 0;
        for (int i = 0; i < whitening.length; i++) {
            float[] row = whitening[i];
            float z = -whitenedMean[i];
            for (int j = 0; j < row.length; j++) {
                z += row[j] * x[j];
            }
            squaredDistance += z * z;
        }
        return logPeak - 0.5f * squaredDistance;
    }
}
