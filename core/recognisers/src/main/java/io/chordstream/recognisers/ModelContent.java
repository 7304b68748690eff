package io.chordstream.recognisers;

import io.chordstream.features.Chromas;
import io.chordstream.features.FeatureSettings;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.Setup;

/** Exactly what a model file holds, so that writing it again gives the same checksum in any release. */
record ModelContent(String recogniser, Setup setup, String provenance, Parameters parameters) {
    /** The setup with defaults for any options that are newer than the file. */
    Setup resolvedSetup() {
        FeatureSettings features = Chromas.resolve(setup.features());
        return new Setup(
                features,
                setup.vocabulary(),
                OptionValues.resolve(Recognisers.named(recogniser), features, setup.options()));
    }
}
