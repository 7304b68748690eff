package io.chordstream.kernels;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The layers of a temporal convolutional network, which inference and training both follow.
 *
 * <p>The stem reads each step's inputs. Each block adds a mixture of the rectified convolution of three steps, a dilation
 * apart. The head reads the rectified channels, and its outputs are the logits of one softmax after another.
 *
 * @param classes how many outputs each softmax has
 */
public record DilatedShape(int inputs, int channels, List<Integer> dilations, List<Integer> classes) {
    public static final int TAPS = 3;
    public static final String STEM = "stem";
    public static final String HEAD = "head.classes";

    /** By channel, then tap and input channel. */
    public static String time(int block) {
        return "block" + block + ".time";
    }

    public static String mix(int block) {
        return "block" + block + ".mix";
    }

    public int outputs() {
        return classes.stream().mapToInt(Integer::intValue).sum();
    }

    /** How many steps to either side have a say in an output. */
    public int reach() {
        return dilations.stream().mapToInt(Integer::intValue).sum();
    }

    public Map<String, LayerSize> layers() {
        Map<String, LayerSize> layers = new LinkedHashMap<>();
        layers.put(STEM, new LayerSize(channels, inputs));
        for (int block = 0; block < dilations.size(); block++) {
            layers.put(time(block), new LayerSize(channels, TAPS * channels));
            layers.put(mix(block), new LayerSize(channels, channels));
        }
        layers.put(HEAD, new LayerSize(outputs(), channels));
        return layers;
    }
}
