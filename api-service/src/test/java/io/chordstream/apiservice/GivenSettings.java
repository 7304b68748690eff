package io.chordstream.apiservice;

import io.quarkus.runtime.configuration.DurationConverter;
import io.quarkus.runtime.configuration.MemorySize;
import io.quarkus.runtime.configuration.MemorySizeConverter;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;

/** The defaults, with some settings changed. */
public final class GivenSettings {
    private GivenSettings() {}

    public static ApiSettings of(Map<String, String> changes) {
        SmallRyeConfigBuilder config = new SmallRyeConfigBuilder()
                .withConverter(MemorySize.class, 100, new MemorySizeConverter())
                .withConverter(Duration.class, 100, new DurationConverter())
                .withMapping(ApiSettings.class);
        changes.forEach((name, value) -> config.withDefaultValue("chordstream.api." + name, value));
        return config.build().getConfigMapping(ApiSettings.class);
    }

    public static StateFolder stateIn(Path folder) throws IOException {
        return new StateFolder(of(Map.of("state-dir", folder.toString())));
    }
}
