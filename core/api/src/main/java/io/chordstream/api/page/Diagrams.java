package io.chordstream.api.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.music.Chord;
import java.util.stream.IntStream;

/** How a chord is played on each instrument, as {@code diagrams.js} draws it. */
final class Diagrams {
    private Diagrams() {}

    static ObjectNode of(Chord.Pitched chord) {
        ObjectNode node = JsonNodeFactory.instance.objectNode();
        Fingerboard.GUITAR.grip(chord).ifPresent(grip -> describe(grip, node.putObject("guitar")));
        Fingerboard.UKULELE.grip(chord).ifPresent(grip -> describe(grip, node.putObject("ukulele")));
        ObjectNode piano = node.putObject("piano");
        keysOf(chord).forEach(piano.putArray("keys")::add);
        ArrayNode notes = piano.putArray("notes");
        chord.degrees().forEach(degree -> notes.add(chord.root().plus(degree).toString()));
        return node;
    }

    private static void describe(Grip grip, ObjectNode node) {
        grip.frets().forEach(node.put("effort", Math.round(grip.effort())).putArray("frets")::add);
    }

    /** In close position over the bass, as semitones above the C below it. */
    private static IntStream keysOf(Chord.Pitched chord) {
        int bass = chord.bassNote().pitchClass();
        IntStream above = chord.degrees().stream()
                .mapToInt(degree -> bass + Math.floorMod(chord.root().pitchClass() + degree.interval() - bass, 12));
        return IntStream.concat(IntStream.of(bass), above).distinct().sorted();
    }
}
