package io.chordstream.apiservice.routes;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.apiservice.Problem;
import io.chordstream.apiservice.index.Card;
import io.chordstream.apiservice.index.Freshness;
import io.chordstream.apiservice.index.Slot;
import io.chordstream.apiservice.index.Track;
import io.chordstream.apiservice.index.TrackLibrary;
import jakarta.inject.Singleton;

/** Finds tracks in an index that is up to date. While the broker is away, what the index has is still served. */
@Singleton
final class Lookup {
    private final TrackLibrary library;
    private final Freshness freshness;

    Lookup(TrackLibrary library, Freshness freshness) {
        this.library = library;
        this.freshness = freshness;
    }

    /** Its status may be unknown. */
    Track any(String id) {
        boolean isCurrent = freshness.awaitCurrent();
        Track track = library.track(id);
        if (!isCurrent && track.card().status() == Card.Status.UNKNOWN) {
            throw freshness.behind();
        }
        return track;
    }

    /** Refuses a track that has no result. */
    Track finished(String id) {
        return requireResult(any(id));
    }

    static Track requireResult(Track track) {
        return switch (track.card().status()) {
            case DONE -> track;
            case UNKNOWN -> throw Problem.unknownTrack(track.id());
            case PENDING -> throw new Problem(409, "pending", "The track's audio is still under way.");
            case FAILED -> {
                ObjectNode failure =
                        track.card().get(Slot.FAILURE).orElseThrow().facts();
                throw new Problem(
                                422,
                                failure.path("code").asText(),
                                failure.path("message").asText())
                        .withFields(failure);
            }
        };
    }
}
