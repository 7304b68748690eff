package io.chordstream.service;

import io.chordstream.events.Request;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.PlainText;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import jakarta.inject.Singleton;

/** The models that a request may name. */
@Singleton
public final class Models {
    /** The model that a request's {@code model} header names, as {@code name} or {@code name@version}, or the default. */
    public Model forRequest(Request request) {
        String[] nameAndVersion = request.model().orElse(BundledModels.DEFAULT).split("@", 2);
        Model model = BundledModels.get(nameAndVersion[0]);
        if (nameAndVersion.length == 2 && !nameAndVersion[1].equals(model.version())) {
            throw new BadInputException(
                    "unknown-model",
                    "The model %s has no version %s. Ask for %s, or leave the version out."
                            .formatted(model.name(), PlainText.quote(nameAndVersion[1]), model.id()));
        }
        return model;
    }

    /** What a request's headers change in its model's way of decoding. */
    public static DecodeOptions decoding(Request request) {
        return request.vocabulary().map(DecodeOptions.DEFAULT::withVocabulary).orElse(DecodeOptions.DEFAULT);
    }
}
