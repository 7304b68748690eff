package io.chordstream.apiservice.routes;

import io.chordstream.apiservice.ApiSettings;
import io.chordstream.apiservice.Problem;
import io.chordstream.apiservice.Quota;
import io.chordstream.apiservice.StateFolder;
import io.chordstream.apiservice.index.Sighting;
import io.chordstream.client.Sender;
import io.chordstream.events.AudioReference;
import io.chordstream.events.Digests;
import io.chordstream.music.Vocabulary;
import io.chordstream.service.Models;
import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.core.Response;
import jakarta.ws.rs.core.StreamingOutput;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.util.Optional;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestPath;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Takes a track's audio, and plays it back. */
@Path("/tracks/{id}/audio")
public final class AudioRoutes {
    /** More than a reference may have. */
    private static final int SNIFFED_BYTES = 65 << 10;

    record Accepted(String track, String status, String correlationId) {}

    private final Bodies bodies;
    private final StateFolder folder;
    private final Outbox outbox;
    private final Models models;
    private final Lookup lookup;
    private final StoredAudio sounds;
    private final UntilReplied untilReplied;
    private final Bodies.Limit limit;
    private final Quota downloads;

    AudioRoutes(
            Bodies bodies,
            StateFolder folder,
            Outbox outbox,
            Models models,
            Lookup lookup,
            StoredAudio sounds,
            UntilReplied untilReplied,
            ApiSettings settings) {
        this.bodies = bodies;
        this.folder = folder;
        this.outbox = outbox;
        this.models = models;
        this.lookup = lookup;
        this.sounds = sounds;
        this.untilReplied = untilReplied;
        this.limit = new Bodies.Limit("audio", settings.maxAudioSize().asLongValue());
        this.downloads = new Quota(settings.maxDownloads(), "downloads");
    }

    /** The body waits on this replica's disk until it is whole, since each part carries the digest of all. */
    @PUT
    public Response put(
            @RestPath String id,
            @RestQuery @Nullable String model,
            @RestQuery @Nullable String vocabulary,
            HttpServerRequest request,
            InputStream body)
            throws IOException {
        Sender.Wishes wishes = new Sender.Wishes(
                QueryValues.text(model), QueryValues.text(vocabulary).map(Vocabulary::parse));
        try (Quota.Lease unused = bodies.admit();
                StateFolder.Spool spool = folder.newSpool()) {
            outbox.requireBroker();
            wishes.model().ifPresent(name -> models.registry().current().resolve(name));
            var file = spool.file("audio");
            try (OutputStream out = Files.newOutputStream(file)) {
                Bodies.copy(body, request, limit, out);
            }
            try (InputStream in = Files.newInputStream(file)) {
                check(in.readNBytes(SNIFFED_BYTES));
            }
            return Response.fromResponse(Replies.json(202, new Accepted(id, "pending", outbox.audio(id, file, wishes))))
                    .header("Location", "/tracks/" + Replies.encoded(id))
                    .build();
        }
    }

    @GET
    public Response get(
            @RestPath String id,
            @RestHeader("Range") @Nullable String range,
            @RestHeader("If-Range") @Nullable String ifRange)
            throws IOException {
        Sighting audio = StoredAudio.of(lookup.any(id).card()).orElseThrow(AudioRoutes::noAudio);
        String tag = '"' + Digests.of(audio.extent().toString(), String.valueOf(audio.millis())) + '"';
        Optional<ByteRange> asked = Optional.ofNullable(range)
                .filter(header -> ifRange == null || ifRange.equals(tag))
                .flatMap(header -> ByteRange.parse(header, audio.size()));
        ByteRange sent = asked.orElse(new ByteRange(0, audio.size()));
        untilReplied.keep(downloads.take());
        var file = untilReplied.keep(folder.newSpool()).file("audio");
        StoredAudio.Kind kind = sounds.copy(audio, sent, file).orElseThrow(AudioRoutes::noAudio);
        StreamingOutput bytes = out -> Files.copy(file, out);
        Response.ResponseBuilder reply = Response.ok(bytes, kind.mediaType())
                .header("Accept-Ranges", "bytes")
                .header("ETag", tag)
                .header("Content-Length", sent.length());
        asked.ifPresent(part -> reply.status(206)
                .header("Content-Range", "bytes " + part.start() + "-" + (part.end() - 1) + "/" + audio.size()));
        return reply.build();
    }

    /** Refuses what is plainly no audio and no reference. The feature-service judges the rest. */
    private static void check(byte[] start) {
        if (start.length == 0) {
            throw new Problem(400, "audio-empty", "The body is empty. Send a file's bytes, as with curl -T song.mp3.");
        }
        AudioReference.in(start);
    }

    private static Problem noAudio() {
        return new Problem(
                404,
                "no-audio",
                "The pipeline has no sound of this track: it has expired, or went by uri, or never came.");
    }
}
