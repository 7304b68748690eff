package io.chordstream.system;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.FeatureSettings;
import io.chordstream.features.TrackFeatures;
import io.chordstream.features.audio.Audio;
import io.chordstream.ffmpeg.AudioEncoder;
import io.chordstream.learning.PromotionGate;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.LabFile;
import io.chordstream.synth.Renderer;
import io.chordstream.synth.Rendering;
import io.chordstream.synth.Style;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A short render whose chords are known by construction. Each chord's name is one letter, and lasts two seconds. */
record Song(String id, String chords) {
    private static final List<String> TUNES =
            List.of("CFGCAFGC", "DGADECAD", "EABEDABE", "GCDGFCDG", "ADEAGDEA", "FCGFDCGF", "CEAFDGBC");

    /** Three songs that the gate holds out, then four that it trains on. */
    static List<Song> corpus(String prefix) {
        List<String> ids = Stream.concat(
                        ids(prefix, true).limit(3), ids(prefix, false).limit(4))
                .toList();
        return IntStream.range(0, ids.size())
                .mapToObj(i -> new Song(ids.get(i), TUNES.get(i)))
                .toList();
    }

    static Stream<String> ids(String prefix, boolean heldOut) {
        return Stream.iterate(0, i -> i + 1)
                .map(i -> prefix + i)
                .filter(id -> (PromotionGate.rank(id) < PromotionGate.DEFAULT.heldOutShare()) == heldOut);
    }

    /** The same chords in another order, in which few are where they sound. */
    Song scrambled() {
        return new Song(id, chords.substring(2) + chords.substring(0, 2));
    }

    byte[] key() {
        return id.getBytes(UTF_8);
    }

    String lab() {
        return IntStream.range(0, chords.length())
                .mapToObj(i -> 2 * i + " " + (2 * i + 2) + " " + chords.charAt(i) + ":maj\n")
                .collect(Collectors.joining());
    }

    Timeline<Chord> timeline() {
        return Timeline.of(LabFile.parse(lab().getBytes(UTF_8), Chord::parse, AnnotationLimits.DEFAULT), Chord.UNKNOWN);
    }

    byte[] audio() throws IOException {
        Path file = Program.scratchFolder().resolve("song.flac");
        AudioEncoder.write(samples(), Rendering.SAMPLE_RATE_HZ, file);
        return Files.readAllBytes(file);
    }

    TrackFeatures features() {
        try (Audio audio = Audio.of(samples(), Rendering.SAMPLE_RATE_HZ)) {
            return FeatureExtractor.extract(audio, List.of(FeatureSettings.parse("lbc")));
        }
    }

    private float[] samples() {
        return Renderer.play(timeline(), Style.SOLO, 1).samples();
    }
}
