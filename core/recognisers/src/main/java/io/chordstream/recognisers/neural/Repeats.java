package io.chordstream.recognisers.neural;

import io.chordstream.kernels.MatrixKernel;
import java.util.Arrays;

/**
 * For each moment of a song, the other places where the same few seconds come again. Averaging over them keeps the harmony
 * and thins out what differs each time, such as the singing (Cho and Bello 2011).
 */
final class Repeats {
    /** Frames in a block share their repeats. */
    private static final int BLOCK_FRAMES = 4;

    /** Two places are compared over this many blocks either way: 3.3 s in all. */
    private static final int REACH_BLOCKS = 4;

    private static final int NEAREST_FRAMES = BLOCK_FRAMES * (REACH_BLOCKS + 1);
    private static final int MOST_REPEATS = 8;

    /** By block and repeat: how many frames away it is, and its squared similarity, which is 0 if there is none. */
    private final int[][] lags;

    private final float[][] weights;

    /** Time and memory grow with the square of the number of frames. */
    Repeats(float[][] chroma, MatrixKernel kernel) {
        float[][] likeness = blockLikeness(directions(chroma), kernel);
        lags = new int[likeness.length][MOST_REPEATS];
        weights = new float[likeness.length][MOST_REPEATS];
        for (int block = 0; block < likeness.length; block++) {
            keepPeaks(block, alongDiagonals(likeness, block));
        }
    }

    /** How well a frame is repeated, from 0 to 1. */
    float strength(int frame) {
        float sum = 0;
        for (float weight : weights[frame / BLOCK_FRAMES]) {
            sum += weight;
        }
        return sum / MOST_REPEATS;
    }

    /** The weighted mean of the rows at a frame's repeats; zeros if it has none. */
    float[] mean(float[][] rows, int frame) {
        int block = frame / BLOCK_FRAMES;
        float[] mean = new float[rows[frame].length];
        float total = MOST_REPEATS * strength(frame);
        for (int repeat = 0; repeat < MOST_REPEATS && weights[block][repeat] > 0; repeat++) {
            float[] row = rows[Math.min(rows.length - 1, frame + lags[block][repeat])];
            float share = weights[block][repeat] / total;
            for (int i = 0; i < mean.length; i++) {
                mean[i] += share * row[i];
            }
        }
        return mean;
    }

    /** By dimension and frame: unit vectors from the song's mean, and zeros for silence and past the end. */
    private static float[][] directions(float[][] chroma) {
        float[] mean = NetworkInput.mean(chroma);
        float[][] directions = new float[mean.length][chroma.length + BLOCK_FRAMES];
        for (int t = 0; t < chroma.length; t++) {
            float squares = 0;
            float level = 0;
            for (int i = 0; i < mean.length; i++) {
                squares += (chroma[t][i] - mean[i]) * (chroma[t][i] - mean[i]);
                level += chroma[t][i];
            }
            float scale = level > 0 && squares > 1e-6f ? 1 / (float) Math.sqrt(squares) : 0;
            for (int i = 0; i < mean.length; i++) {
                directions[i][t] = scale * (chroma[t][i] - mean[i]);
            }
        }
        return directions;
    }

    /** By block and frame: the sum of the cosines between the block's frames and those from that frame on. */
    private static float[][] blockLikeness(float[][] directions, MatrixKernel kernel) {
        int frames = directions[0].length - BLOCK_FRAMES;
        float[][] windows = new float[BLOCK_FRAMES * directions.length][];
        Arrays.setAll(
                windows,
                k -> Arrays.copyOfRange(directions[k / BLOCK_FRAMES], k % BLOCK_FRAMES, k % BLOCK_FRAMES + frames));
        float[][] blocks = new float[(frames - 1) / BLOCK_FRAMES + 1][windows.length];
        for (int block = 0; block < blocks.length; block++) {
            for (int k = 0; k < windows.length; k++) {
                blocks[block][k] = windows[k][block * BLOCK_FRAMES];
            }
        }
        float[][] likeness = new float[blocks.length][frames];
        kernel.multiplyAdd(blocks, windows, likeness);
        return likeness;
    }

    private static float[] alongDiagonals(float[][] likeness, int block) {
        int frames = likeness[block].length;
        float[] sums = new float[frames];
        float[] shifted = new float[frames];
        int last = Math.min(likeness.length - 1, block + REACH_BLOCKS);
        for (int near = Math.max(0, block - REACH_BLOCKS); near <= last; near++) {
            Rows.shift(likeness[near], (near - block) * BLOCK_FRAMES, shifted);
            Rows.add(sums, shifted);
        }
        return sums;
    }

    /** Keeps the highest peaks, in falling order, that are not the block's own surroundings. */
    private void keepPeaks(int block, float[] sums) {
        float[] best = weights[block];
        for (int u = 1; u + 1 < sums.length; u++) {
            int lag = u - block * BLOCK_FRAMES;
            float sum = sums[u];
            if (sum > best[MOST_REPEATS - 1]
                    && sum > sums[u - 1]
                    && sum >= sums[u + 1]
                    && Math.abs(lag) > NEAREST_FRAMES) {
                int place = MOST_REPEATS - 1;
                for (; place > 0 && best[place - 1] < sum; place--) {
                    best[place] = best[place - 1];
                    lags[block][place] = lags[block][place - 1];
                }
                best[place] = sum;
                lags[block][place] = lag;
            }
        }
        for (int repeat = 0; repeat < MOST_REPEATS; repeat++) {
            float similarity = best[repeat] / (BLOCK_FRAMES * (2 * REACH_BLOCKS + 1));
            best[repeat] = similarity * similarity;
        }
    }
}
