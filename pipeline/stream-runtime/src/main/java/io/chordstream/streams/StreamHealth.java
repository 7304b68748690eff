package io.chordstream.streams;

import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.util.function.Predicate;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.HealthCheckResponseBuilder;
import org.eclipse.microprofile.health.Liveness;
import org.eclipse.microprofile.health.Readiness;

/** The health checks, which show each application's state. */
@Singleton
final class StreamHealth {
    private final StreamRunner runner;

    StreamHealth(StreamRunner runner) {
        this.runner = runner;
    }

    @Produces
    @Singleton
    @Liveness
    HealthCheck live() {
        return () -> check("streams-live", RunningApp::isLive);
    }

    @Produces
    @Singleton
    @Readiness
    HealthCheck ready() {
        return () -> check("streams-ready", RunningApp::isReady);
    }

    private HealthCheckResponse check(String name, Predicate<RunningApp> isWell) {
        HealthCheckResponseBuilder response = HealthCheckResponse.named(name);
        runner.running()
                .forEach(app ->
                        response.withData(app.name(), app.streams().state().name()));
        return response.status(runner.running().stream().allMatch(isWell)).build();
    }
}
