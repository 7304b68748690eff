package io.chordstream.apiservice.index;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.events.Digests;
import jakarta.inject.Singleton;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The index's content: each track's card and values, the requests to forget, and the systems' totals. */
@Singleton
public final class TrackLibrary {
    private static final String CARDS = "card/";
    /** By the digest of an id, since the id itself must go. */
    private static final String FORGOTTEN = "forgotten/";

    private static final String TOTALS = "totals/";
    private static final int MAX_SYSTEMS = 1000;
    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");

    private final DiskMap disk;

    TrackLibrary(DiskMap disk) {
        this.disk = disk;
    }

    public Card card(String id) {
        return cardIn(disk.get(CARDS + id));
    }

    public Track track(String id) {
        Map<String, byte[]> found = disk.getAll(Stream.concat(
                        Stream.of(CARDS + id), Slot.COPIED.stream().map(slot -> keyOf(id, slot)))
                .toList());
        Map<Slot, byte[]> values = new EnumMap<>(Slot.class);
        Slot.COPIED.forEach(slot -> values.computeIfAbsent(slot, absent -> found.get(keyOf(id, slot))));
        return new Track(id, cardIn(Optional.ofNullable(found.get(CARDS + id))), values);
    }

    /** The first recordings after an id, in the order of their ids, that hold each word of a query in any case or accent. */
    public Map<String, Card> page(String query, String after, int limit) {
        List<String> words = List.of(folded(query).split("\\s+"));
        Map<String, Card> cards = new LinkedHashMap<>();
        disk.scan(CARDS, after, (id, value) -> {
            if (words.stream().allMatch(folded(id)::contains)) {
                Card card = DiskMap.parse(value.get(), Card.class);
                if (card.status() != Card.Status.UNKNOWN) {
                    cards.put(id, card);
                }
            }
            return cards.size() < limit;
        });
        return cards;
    }

    /** Each system's latest totals event. */
    public List<ObjectNode> totals() {
        List<ObjectNode> systems = new ArrayList<>();
        disk.scan(TOTALS, "", (system, value) -> {
            systems.add(DiskMap.parse(value.get(), Sighting.class).facts());
            return systems.size() < MAX_SYSTEMS;
        });
        return systems;
    }

    /** Returns false, and changes nothing, if a later record is held. */
    synchronized boolean offer(String id, Slot slot, Sighting record, Optional<byte[]> value) {
        Card card = card(id);
        if (card.get(slot).filter(held -> !slot.replaces(record, held)).isPresent()) {
            return false;
        }
        card.slots().put(slot, record);
        DiskMap.Edit edit = new DiskMap.Edit().putJson(CARDS + id, card);
        if (Slot.COPIED.contains(slot)) {
            value.ifPresentOrElse(bytes -> edit.put(keyOf(id, slot), bytes), () -> edit.erase(keyOf(id, slot)));
        }
        disk.write(edit);
        return true;
    }

    /** Changes a card. The value of a slot that it loses goes too, and so does the card once it is blank. */
    synchronized void amend(String id, Consumer<Card> change) {
        Card card = card(id);
        Set<Slot> lost = new HashSet<>(card.slots().keySet());
        change.accept(card);
        lost.removeAll(card.slots().keySet());
        DiskMap.Edit edit = new DiskMap.Edit();
        lost.forEach(slot -> edit.erase(keyOf(id, slot)));
        disk.write(card.equals(Card.blank()) ? edit.erase(CARDS + id) : edit.putJson(CARDS + id, card));
    }

    void offerTotals(String system, Sighting record) {
        if (sighting(TOTALS + system).stream()
                .allMatch(held -> record.position().replaces(held.position()))) {
            DiskMap.Edit edit = new DiskMap.Edit();
            disk.write(record.hasValue() ? edit.putJson(TOTALS + system, record) : edit.erase(TOTALS + system));
        }
    }

    /** Removes all that stems from a time up to a request to forget. {@link #isVoid} knows the rest when it comes. */
    synchronized void forget(String id, Sighting request) {
        if (!isVoid(id, request.millis())) {
            disk.write(new DiskMap.Edit().putJson(FORGOTTEN + Digests.of(id), request));
        }
        amend(id, card -> card.removeIf(record -> record.originMillis() <= request.millis()));
    }

    boolean isVoid(String id, long originMillis) {
        return sighting(FORGOTTEN + Digests.of(id)).stream().anyMatch(request -> originMillis <= request.millis());
    }

    /** Removes what the topics no longer hold. It reads every card. */
    void sweep(Predicate<Sighting> isGone) {
        disk.scan(CARDS, "", (id, value) -> {
            if (DiskMap.parse(value.get(), Card.class).sightings().anyMatch(isGone)) {
                amend(id, card -> card.removeIf(isGone));
            }
            return true;
        });
        disk.scan(FORGOTTEN, "", (digest, value) -> {
            synchronized (this) {
                sighting(FORGOTTEN + digest)
                        .filter(isGone)
                        .ifPresent(gone -> disk.write(new DiskMap.Edit().erase(FORGOTTEN + digest)));
            }
            return true;
        });
    }

    private Optional<Sighting> sighting(String key) {
        return disk.get(key).map(value -> DiskMap.parse(value, Sighting.class));
    }

    private static Card cardIn(Optional<byte[]> value) {
        return value.map(bytes -> DiskMap.parse(bytes, Card.class)).orElseGet(Card::blank);
    }

    private static String keyOf(String id, Slot slot) {
        return "value/" + slot + "/" + id;
    }

    private static String folded(String text) {
        return ACCENTS.matcher(Normalizer.normalize(text, Normalizer.Form.NFKD))
                .replaceAll("")
                .toLowerCase(Locale.ROOT);
    }
}
