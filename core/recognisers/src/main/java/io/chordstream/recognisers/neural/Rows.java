package io.chordstream.recognisers.neural;

import java.util.Arrays;

/** Operations on whole rows of numbers, in shapes that the JIT compiler vectorises. */
final class Rows {
    private Rows() {}

    /** Sets {@code result[i]} to {@code row[i + offset]}, or to 0 where that lies outside the row. */
    static void shift(float[] row, int offset, float[] result) {
        int lost = Math.min(Math.abs(offset), row.length);
        int kept = row.length - lost;
        System.arraycopy(row, offset > 0 ? lost : 0, result, offset > 0 ? 0 : lost, kept);
        Arrays.fill(result, offset > 0 ? kept : 0, offset > 0 ? row.length : lost, 0);
    }

    static void add(float[] sum, float[] row) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += row[i];
        }
    }

    static void add(float[] sum, float value) {
        for (int i = 0; i < sum.length; i++) {
            sum[i] += value;
        }
    }

    static void rectify(float[] row, float[] result) {
        for (int i = 0; i < row.length; i++) {
            result[i] = Math.max(row[i], 0);
        }
    }

    /** Turns logits into probabilities, in place. */
    static float[] softmax(float[] logits) {
        float greatest = Float.NEGATIVE_INFINITY;
        for (float logit : logits) {
            greatest = logit > greatest ? logit : greatest;
        }
        float sum = 0;
        for (int i = 0; i < logits.length; i++) {
            logits[i] = (float) Math.exp(logits[i] - greatest);
            sum += logits[i];
        }
        for (int i = 0; i < logits.length; i++) {
            logits[i] /= sum;
        }
        return logits;
    }
}
