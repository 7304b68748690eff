package io.chordstream.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.events.EventHeaders;
import io.chordstream.events.Request;
import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanKind;
import io.opentelemetry.api.trace.Tracer;
import io.opentelemetry.api.trace.propagation.W3CTraceContextPropagator;
import io.opentelemetry.context.Context;
import io.opentelemetry.context.propagation.TextMapGetter;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.autoconfigure.AutoConfiguredOpenTelemetrySdk;
import jakarta.annotation.PreDestroy;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.eclipse.microprofile.config.Config;
import org.jspecify.annotations.Nullable;

/**
 * A span for each job, joined into one trace by the records' W3C headers. Without an OTLP endpoint the SDK is not even
 * loaded, and those headers are passed on as they came.
 *
 * <p>It uses OpenTelemetry's own SDK, not Quarkus's extension. That one fixes the sampler and the exporter at build time,
 * where the standard {@code OTEL_} variables must choose them at the start, and it exports even with no endpoint set.
 */
@Singleton
final class Tracing {
    private static final List<String> ENDPOINT_SETTINGS =
            List.of("otel.exporter.otlp.endpoint", "otel.exporter.otlp.traces.endpoint");

    private static final TextMapGetter<Headers> HEADER_READER = new TextMapGetter<>() {
        @Override
        public Iterable<String> keys(Headers headers) {
            return Stream.of(headers.toArray()).map(Header::key).toList();
        }

        @Override
        public @Nullable String get(@Nullable Headers headers, String name) {
            return headers == null ? null : EventHeaders.text(headers, name).orElse(null);
        }
    };

    private final Optional<OpenTelemetrySdk> sdk;
    private final Tracer tracer;

    Tracing(Config config) {
        boolean exports = ENDPOINT_SETTINGS.stream()
                .anyMatch(name -> config.getOptionalValue(name, String.class).isPresent());
        sdk = exports
                ? Optional.of(exporting(config.getValue("quarkus.application.name", String.class)))
                : Optional.empty();
        tracer = sdk.map(OpenTelemetry.class::cast)
                .orElseGet(OpenTelemetry::noop)
                .getTracer("io.chordstream");
    }

    /** The caller ends the span. */
    Span start(String stage, Request request) {
        return tracer.spanBuilder(stage)
                .setParent(W3CTraceContextPropagator.getInstance()
                        .extract(Context.root(), request.knownHeaders(), HEADER_READER))
                .setSpanKind(SpanKind.CONSUMER)
                .setAttribute("messaging.system", "kafka")
                .setAttribute("messaging.destination.name", request.place().topic())
                .setAttribute(
                        "messaging.destination.partition.id",
                        String.valueOf(request.place().partition()))
                .setAttribute("messaging.kafka.offset", request.place().offset())
                .setAttribute("chordstream.track", request.usableTrack().orElse(""))
                .startSpan();
    }

    /** Makes the span the parent of whatever reads these headers. */
    void passOn(Span span, Headers headers) {
        if (sdk.isPresent()) {
            W3CTraceContextPropagator.getInstance()
                    .inject(
                            Context.root().with(span),
                            null,
                            (unused, name, value) -> headers.remove(name).add(name, value.getBytes(UTF_8)));
        }
    }

    /** Sends the last spans. */
    @PreDestroy
    void close() {
        sdk.ifPresent(OpenTelemetrySdk::close);
    }

    /** The standard {@code OTEL_} variables override these defaults. */
    private static OpenTelemetrySdk exporting(String service) {
        return AutoConfiguredOpenTelemetrySdk.builder()
                .addPropertiesSupplier(() -> Map.of(
                        "otel.service.name", service,
                        "otel.exporter.otlp.protocol", "http/protobuf",
                        "otel.metrics.exporter", "none",
                        "otel.logs.exporter", "none"))
                .disableShutdownHook()
                .build()
                .getOpenTelemetrySdk();
    }
}
