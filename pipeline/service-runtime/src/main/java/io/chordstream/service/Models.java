package io.chordstream.service;

import io.chordstream.events.Request;
import io.chordstream.events.Topics;
import io.chordstream.features.TrackFeatures;
import io.chordstream.music.BadInputException;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import io.chordstream.recognisers.Model;
import io.chordstream.registry.ModelCatalogue;
import io.chordstream.registry.ModelRegistry;
import io.quarkus.runtime.StartupEvent;
import io.smallrye.common.annotation.Identifier;
import jakarta.annotation.PreDestroy;
import jakarta.enterprise.event.Observes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.InterruptException;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;
import org.jboss.logging.Logger;

/**
 * The models that a request may name. Each lookup first reads the models topic to its end, which costs one round trip, so
 * that a request sent after a promotion gets the new version from every replica. Lookups block while the broker is away,
 * and end with a {@link CancellationException} if the service stops.
 */
@Singleton
public final class Models {
    private static final Logger LOG = Logger.getLogger(Models.class);

    /** Between tries, and between the readings that keep an idle replica up to date. */
    private static final Duration PAUSE = Duration.ofSeconds(2);

    private final ModelRegistry registry;
    private final Thread follower = new Thread(this::follow, "models-follower");
    private volatile boolean hasCaughtUp;
    private volatile boolean stopping;

    Models(TopicSettings settings, @Identifier("default-kafka-broker") Map<String, Object> kafka) {
        this.registry = new ModelRegistry(kafka, new Topics(settings.prefix()));
    }

    /** The model that a request's {@code model} header stands for now. Without the header, that is the default. */
    public Model forRequest(Request request) {
        return lookUp(catalogue -> catalogue.get(nameIn(request)));
    }

    /**
     * The model for features that may have been computed before a promotion: the version that they are pinned to, so that a
     * redelivery gives the same result. If that is gone, or they are pinned to none, the newest that takes them.
     */
    public Model forFeatures(Request request, TrackFeatures features) {
        return lookUp(catalogue -> request.pinnedModel()
                .filter(pinned -> catalogue.find(pinned).isPresent())
                .map(catalogue::get)
                .or(() -> catalogue.newestFor(nameIn(request), features))
                .orElseGet(() -> catalogue.get(nameIn(request))));
    }

    /** Asks the catalogue once it holds all that was published before this call. */
    public <T> T lookUp(Function<ModelCatalogue, T> question) {
        while (!stopping) {
            try {
                ModelCatalogue catalogue = registry.current();
                hasCaughtUp = true;
                return question.apply(catalogue);
            } catch (InterruptException e) {
                break;
            } catch (KafkaException e) {
                LOG.warnf("Cannot read the models topic, and will try again: %s", e.toString());
                pause();
            }
        }
        throw new CancellationException("Stopped while reading the models topic");
    }

    /** Why a record of the models topic had no effect, if it had none. */
    public Optional<BadInputException> refusalOf(Request record) {
        return lookUp(catalogue -> registry.refusalAt(record.origin()));
    }

    /** For publishing, and for a look at the catalogue that does not wait for the broker. */
    public ModelRegistry registry() {
        return registry;
    }

    /** What a request's headers change in its model's way of decoding. */
    public static DecodeOptions decoding(Request request) {
        return request.vocabulary().map(DecodeOptions.DEFAULT::withVocabulary).orElse(DecodeOptions.DEFAULT);
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck readiness() {
        return () ->
                HealthCheckResponse.named("models-read").status(hasCaughtUp).build();
    }

    void start(@Observes StartupEvent start) {
        follower.setDaemon(true);
        follower.start();
    }

    /** Runs after the jobs in hand have had their time to finish. */
    @PreDestroy
    void stop() {
        stopping = true;
        follower.interrupt();
    }

    private void follow() {
        try (registry) {
            while (true) {
                lookUp(Function.identity());
                pause();
            }
        } catch (CancellationException | InterruptException e) {
            LOG.debug("No longer following the models topic");
        }
    }

    private static String nameIn(Request request) {
        return request.model().orElse(BundledModels.DEFAULT);
    }

    private static void pause() {
        try {
            Thread.sleep(PAUSE.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while reading the models topic");
        }
    }
}
