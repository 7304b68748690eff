package io.chordstream.apiservice.routes;

import io.chordstream.apiservice.ApiSettings;
import io.chordstream.apiservice.Quota;
import io.chordstream.apiservice.index.News;
import io.chordstream.apiservice.index.Newsroom;
import io.smallrye.mutiny.Multi;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.sse.OutboundSseEvent;
import jakarta.ws.rs.sse.Sse;
import java.time.Duration;
import java.util.Locale;

/** The news, as server-sent events. Nothing is replayed, so a client that reconnects should look its tracks up again. */
@Path("/events")
public final class EventRoutes {
    /** Keeps proxies from closing a quiet stream. The first tells the client that it misses nothing from then on. */
    private static final Duration HEARTBEAT = Duration.ofSeconds(15);
    /** A client that falls further behind is cut off. */
    private static final int MAX_BACKLOG = 1024;

    private final Newsroom newsroom;
    private final Quota streams;

    EventRoutes(Newsroom newsroom, ApiSettings settings) {
        this.newsroom = newsroom;
        this.streams = new Quota(settings.maxWaiting(), "streams");
    }

    @GET
    @Produces(MediaType.SERVER_SENT_EVENTS)
    public Multi<OutboundSseEvent> follow(Sse sse) {
        Quota.Lease place = streams.take();
        Multi<OutboundSseEvent> news = Multi.createFrom()
                .<News>emitter(client -> client.onTermination(newsroom.listen(client::emit)), MAX_BACKLOG)
                .map(each -> sse.newEvent(
                        each.kind().name().toLowerCase(Locale.ROOT),
                        each.document().get()));
        Multi<OutboundSseEvent> heartbeats = Multi.createFrom()
                .ticks()
                .every(HEARTBEAT)
                .onOverflow()
                .drop()
                .map(tick -> sse.newEventBuilder().comment("alive").build());
        return Multi.createBy()
                .merging()
                .withRequests(1)
                .streams(news, heartbeats)
                .onTermination()
                .invoke(place::close);
    }
}
