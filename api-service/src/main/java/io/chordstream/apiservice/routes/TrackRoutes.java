package io.chordstream.apiservice.routes;

import com.fasterxml.jackson.annotation.JsonInclude;
import io.chordstream.api.Format;
import io.chordstream.apiservice.ApiSettings;
import io.chordstream.apiservice.Quota;
import io.chordstream.apiservice.index.Card;
import io.chordstream.apiservice.index.Freshness;
import io.chordstream.apiservice.index.News;
import io.chordstream.apiservice.index.Newsroom;
import io.chordstream.apiservice.index.Track;
import io.chordstream.apiservice.index.TrackLibrary;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import io.smallrye.mutiny.infrastructure.Infrastructure;
import jakarta.ws.rs.DELETE;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Lists tracks, gives their results, and forgets them. */
@Path("/tracks")
public final class TrackRoutes {
    private static final int USUAL_PAGE = 100;
    private static final int LARGEST_PAGE = 1000;

    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Page(List<TrackSummary> tracks, @Nullable String next) {}

    private final TrackLibrary library;
    private final Freshness freshness;
    private final Lookup lookup;
    private final Newsroom newsroom;
    private final Exports exports;
    private final Outbox outbox;
    private final Duration maxWait;
    private final Quota waiting;

    TrackRoutes(
            TrackLibrary library,
            Freshness freshness,
            Lookup lookup,
            Newsroom newsroom,
            Exports exports,
            Outbox outbox,
            ApiSettings settings) {
        this.library = library;
        this.freshness = freshness;
        this.lookup = lookup;
        this.newsroom = newsroom;
        this.exports = exports;
        this.outbox = outbox;
        this.maxWait = settings.maxWait();
        this.waiting = new Quota(settings.maxWaiting(), "waits");
    }

    @GET
    public Response list(
            @RestQuery @Nullable String q, @RestQuery @Nullable String after, @RestQuery @Nullable String limit) {
        int size = QueryValues.text(limit)
                .map(text -> QueryValues.count("limit", text, LARGEST_PAGE))
                .orElse(USUAL_PAGE);
        freshness.awaitCurrent();
        Map<String, Card> cards = library.page(Objects.toString(q, ""), Objects.toString(after, ""), size + 1);
        List<TrackSummary> tracks = cards.entrySet().stream()
                .limit(size)
                .map(card -> TrackSummary.of(card.getKey(), card.getValue()))
                .toList();
        return Replies.json(
                200, new Page(tracks, cards.size() > size ? tracks.get(size - 1).track() : null));
    }

    /** A request that waits holds no thread. It waits for a track that is not known yet, too. */
    @GET
    @Path("/{id}")
    @Blocking
    public Uni<Response> get(
            @RestPath String id,
            @RestQuery @Nullable String format,
            @RestQuery @Nullable String wait,
            @RestQuery boolean original) {
        Format wanted = QueryValues.text(format).map(Format::parse).orElse(Format.JSON);
        Duration patience = QueryValues.text(wait)
                .map(text -> QueryValues.time("wait", text, maxWait))
                .orElse(Duration.ZERO);
        Track track = lookup.any(id);
        if (patience.isZero() || hasOutcome(track.card())) {
            return Uni.createFrom().item(reply(track, wanted, original));
        }
        Quota.Lease place = waiting.take();
        return outcomeOf(id)
                .ifNoItem()
                .after(patience)
                .recoverWithItem(false)
                .onTermination()
                .invoke(place::close)
                .emitOn(Infrastructure.getDefaultWorkerPool())
                .map(came -> reply(lookup.any(id), wanted, original));
    }

    /** An id that is not known is forgotten too, since a prediction or a part of it may be on the topics. */
    @DELETE
    @Path("/{id}")
    public void forget(@RestPath String id) {
        outbox.sender().forget(id);
    }

    private Uni<Boolean> outcomeOf(String id) {
        return Uni.createFrom().emitter(waiter -> {
            waiter.onTermination(newsroom.listen(news -> {
                if (news.track().equals(id) && (news.kind() == News.Kind.FORGOTTEN || hasOutcome(library.card(id)))) {
                    waiter.complete(true);
                }
            }));
            if (hasOutcome(library.card(id))) {
                waiter.complete(true);
            }
        });
    }

    private Response reply(Track track, Format format, boolean original) {
        return track.card().status() == Card.Status.PENDING
                ? Response.fromResponse(Replies.json(202, TrackSummary.of(track.id(), track.card())))
                        .header("Retry-After", 1)
                        .build()
                : exports.of(Lookup.requireResult(track), format, original);
    }

    private static boolean hasOutcome(Card card) {
        return card.status() == Card.Status.DONE || card.status() == Card.Status.FAILED;
    }
}
