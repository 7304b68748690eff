package io.chordstream.apiservice.routes;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import io.chordstream.apiservice.index.Card;
import io.chordstream.apiservice.index.Sighting;
import io.chordstream.apiservice.index.Slot;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A track as a list shows it. The four facts of a result are absent until it has one. */
@JsonInclude(JsonInclude.Include.NON_NULL)
record TrackSummary(
        String track,
        String status,
        boolean corrected,
        String updated,
        @Nullable JsonNode model,
        @Nullable JsonNode duration,
        @Nullable JsonNode key,
        @Nullable JsonNode tempo,
        @Nullable JsonNode failure) {

    static TrackSummary of(String id, Card card) {
        JsonNode result = factsOf(card, Card.Status.DONE, Slot.RESULT).orElse(MissingNode.getInstance());
        return new TrackSummary(
                id,
                card.status().name().toLowerCase(Locale.ROOT),
                card.hasAnnotation(),
                card.updated().toString(),
                result.get("model"),
                result.get("duration"),
                result.get("key"),
                result.get("tempo"),
                factsOf(card, Card.Status.FAILED, Slot.FAILURE).orElse(null));
    }

    private static Optional<JsonNode> factsOf(Card card, Card.Status status, Slot slot) {
        return card.get(slot).filter(held -> card.status() == status).map(Sighting::facts);
    }
}
