package io.chordstream.benchmarks;

import io.chordstream.cli.options.ModelOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.ModelFile;
import io.chordstream.recognisers.method.Setup;
import io.chordstream.recognisers.stored.ModelCodec;
import io.chordstream.recognisers.stored.ModelContent;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A model as a benchmark's arguments name it: a file, a bundled name or {@code name@version}, with options changed. */
final class ModelArgument {
    private ModelArgument() {}

    /** Each setting is {@code OPTION=VALUE}. */
    static Model of(String name, List<String> settings) {
        Model model = ModelOptions.load(name);
        if (settings.isEmpty()) {
            return model;
        }
        ModelContent content = ModelCodec.read(ModelFile.write(model));
        Map<String, String> options = new TreeMap<>(model.options());
        settings.stream().map(setting -> setting.split("=", 2)).forEach(pair -> options.put(pair[0], pair[1]));
        Setup setup = new Setup(model.features(), model.vocabulary(), options);
        return ModelFile.read(
                model.name(),
                ModelCodec.write(
                        new ModelContent(content.recogniser(), setup, content.provenance(), content.parameters())));
    }
}
