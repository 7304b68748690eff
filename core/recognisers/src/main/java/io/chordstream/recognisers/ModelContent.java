package io.chordstream.recognisers;

import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Recogniser;
import io.chordstream.recognisers.method.Setup;
import java.util.Map;
import java.util.TreeMap;

/** Exactly what a model file holds, so that writing it again gives the same checksum in any release. */
record ModelContent(String recogniser, Setup setup, String provenance, Parameters parameters) {
    /** The setup with values for any options that are newer than the file. */
    Setup resolvedSetup() {
        FeatureSettings features = Chromas.resolve(setup.features());
        Recogniser method = Recognisers.named(recogniser);
        Map<String, String> options = new TreeMap<>(method.optionsOfOlderFiles());
        options.putAll(setup.options());
        return new Setup(features, setup.vocabulary(), OptionValues.resolve(method, features, options));
    }
}
