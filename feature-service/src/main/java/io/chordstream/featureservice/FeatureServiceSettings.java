package io.chordstream.featureservice;

import io.quarkus.runtime.configuration.MemorySize;
import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The settings under {@code chordstream.features}. */
@ConfigMapping(prefix = "chordstream.features")
public interface FeatureServiceSettings {
    /** Chromagrams to compute besides the model's, with semicolons between them, since their options hold commas. */
    Optional<String> chromas();

    /** The prefixes under which audio may be named by uri. */
    Optional<List<URI>> allowedUris();

    @WithDefault("16M")
    MemorySize maxRecordSize();

    @WithDefault("4G")
    MemorySize maxAudioSize();

    @WithDefault("3h")
    Duration maxDuration();

    /** How long a server may take to accept a connection, or stay silent. */
    @WithDefault("30s")
    Duration downloadTimeout();

    /** How often a download is tried again after a passing fault. */
    @WithDefault("5")
    int downloadRetries();

    /** The pause before the first retry. Each later one is twice as long. */
    @WithDefault("1s")
    Duration downloadPause();

    /** An S3 server other than Amazon's, on which buckets are addressed by path. */
    Optional<URI> s3Endpoint();
}
