package io.chordstream.apiservice.routes;

import jakarta.annotation.PreDestroy;
import jakarta.enterprise.context.RequestScoped;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.utils.Utils;

/** Closes things once a request's reply has been written, or has failed. */
@RequestScoped
class UntilReplied {
    private final List<AutoCloseable> held = new ArrayList<>();

    <T extends AutoCloseable> T keep(T resource) {
        held.add(resource);
        return resource;
    }

    @PreDestroy
    void close() {
        held.forEach(resource -> Utils.closeQuietly(resource, "what a request held"));
    }
}
