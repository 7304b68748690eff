package io.chordstream.apiservice.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.apiservice.Problem;
import io.chordstream.apiservice.index.Freshness;
import io.chordstream.apiservice.index.Track;
import io.chordstream.apiservice.index.TrackLibrary;
import io.chordstream.client.Sender;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.HintedFile;
import io.chordstream.streams.AnnotationChange;
import io.chordstream.streams.AnnotationChange.Part;
import io.chordstream.streams.AnnotationSettings;
import io.chordstream.streams.CorpusEntry;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** A track's annotation. Its ETag covers all of its parts, and a change may name the one that it was based on. */
@Path("/tracks/{id}/annotation")
public final class AnnotationRoutes {
    record Saved(String track, List<String> parts, List<String> warnings) {}

    private final Lookup lookup;
    private final TrackLibrary library;
    private final Freshness freshness;
    private final Bodies bodies;
    private final Outbox outbox;
    private final AnnotationLimits limits;

    private interface Change {
        void publish(Sender sender) throws IOException;
    }

    AnnotationRoutes(
            Lookup lookup,
            TrackLibrary library,
            Freshness freshness,
            Bodies bodies,
            Outbox outbox,
            AnnotationSettings settings) {
        this.lookup = lookup;
        this.library = library;
        this.freshness = freshness;
        this.bodies = bodies;
        this.outbox = outbox;
        this.limits = settings.limits();
    }

    @GET
    public Response get(@RestPath String id, @RestQuery @Nullable String kind) {
        Track track = lookup.any(id);
        List<Part> parts = kindIn(kind)
                .map(AnnotationRoutes::partsOf)
                .orElse(List.of(Part.CHORDS, Part.SHEET, Part.KEYS, Part.BASS));
        byte[] stored = parts.stream()
                .flatMap(part -> track.annotation(part).stream())
                .findFirst()
                .orElseThrow(() -> new Problem(404, "no-annotation", "The track has no such annotation."))
                .file();
        HintedFile file = HintedFile.of(stored);
        return Response.ok(
                        file.content(),
                        "text/plain; charset="
                                + file.hints().encoding().orElse(UTF_8).name())
                .header("ETag", tagOf(track).orElseThrow())
                .build();
    }

    /** A file that the services would refuse is refused here, and is not published. */
    @PUT
    public Response put(
            @RestPath String id, @RestQuery @Nullable String kind, HttpServerRequest request, InputStream body)
            throws IOException {
        Optional<AnnotationKind> given = kindIn(kind);
        byte[] bytes = bodies.read(body, request, new Bodies.Limit("annotation", limits.maxBytes()));
        AnnotationFile file = AnnotationFile.read(bytes, given, limits);
        Optional<String> tag =
                change(id, request, sender -> sender.annotation(id, new ByteArrayInputStream(bytes), given));
        List<String> parts = AnnotationChange.of(file).parts().stream()
                .map(CorpusEntry::nameOf)
                .toList();
        return Response.fromResponse(Replies.json(200, new Saved(id, parts, file.warnings())))
                .header("ETag", tag.orElse(null))
                .build();
    }

    @DELETE
    public void withdraw(@RestPath String id, @RestQuery @Nullable String kind, HttpServerRequest request)
            throws IOException {
        Optional<AnnotationKind> given = kindIn(kind);
        change(id, request, sender -> sender.withdraw(id, given));
    }

    /** Checks and publishes as one step among this replica's requests. Returns the new ETag, if it is known by then. */
    private synchronized Optional<String> change(String id, HttpServerRequest request, Change change)
            throws IOException {
        String expected = request.getHeader("If-Match");
        String unwanted = request.getHeader("If-None-Match");
        freshness.requireCurrent();
        Optional<String> tag = tagOf(library.track(id));
        if ((expected != null && !matches(expected, tag)) || (unwanted != null && matches(unwanted, tag))) {
            throw new Problem(
                    412,
                    "edit-conflict",
                    "Someone else has changed the annotation since you read it. Nothing was saved.");
        }
        change.publish(outbox.sender());
        return freshness.awaitCurrent() ? tagOf(library.track(id)) : Optional.empty();
    }

    static Optional<String> tagOf(Track track) {
        return track.revision().map(revision -> '"' + revision + '"');
    }

    private static boolean matches(String header, Optional<String> tag) {
        return tag.filter(
                        held -> Stream.of(header.split(",")).map(String::strip).anyMatch(Set.of("*", held)::contains))
                .isPresent();
    }

    private static Optional<AnnotationKind> kindIn(@Nullable String query) {
        return QueryValues.text(query).map(AnnotationKind::parse);
    }

    private static List<Part> partsOf(AnnotationKind kind) {
        return List.copyOf(AnnotationChange.partsOf(kind));
    }
}
