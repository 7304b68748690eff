package io.chordstream.recognisers.method;

import io.chordstream.music.BadInputException;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/** What training learned, as named arrays in order of name. Nobody changes an array once it is here. */
public record Parameters(Map<String, float[]> arrays) {
    public Parameters {
        arrays = Collections.unmodifiableMap(new TreeMap<>(arrays));
    }

    /** An array that must be there, with this length. */
    public float[] get(String name, int length) {
        float[] array = arrays.get(name);
        if (array == null || array.length != length) {
            throw new BadInputException("model-damaged", "the model has no " + name + " of " + length + " values");
        }
        return array;
    }
}
