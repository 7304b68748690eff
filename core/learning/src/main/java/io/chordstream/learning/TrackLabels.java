package io.chordstream.learning;

import io.chordstream.features.TrackFeatures;
import io.chordstream.music.Chord;
import io.chordstream.music.Key;
import io.chordstream.music.Timeline;
import io.chordstream.music.format.AnnotationFile;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.music.sheet.ChordSheet;
import io.chordstream.recognisers.corpus.Progression;
import java.util.List;
import java.util.Optional;

/** What a track's annotation files say together. Each part comes from the first file that has it. */
public record TrackLabels(Optional<Timeline<Chord>> chords, Optional<ChordSheet> sheet, Optional<Timeline<Key>> keys) {
    /** A timeline's last label holds after its end, so a key without times may be given any length. */
    private static final double WHOLE_KEY_SECONDS = 1;

    public static TrackLabels of(List<? extends AnnotationFile> files) {
        Optional<Timeline<Chord>> chords = Optional.empty();
        Optional<ChordSheet> sheet = Optional.empty();
        Optional<Timeline<Key>> keys = Optional.empty();
        for (AnnotationFile file : files) {
            if (file instanceof TimedAnnotation timed) {
                chords = chords.or(timed::chords);
                keys = keys.or(timed::keys)
                        .or(() -> timed.wholeKey().map(key -> Timeline.constant(key, WHOLE_KEY_SECONDS)));
            } else if (file instanceof AnnotationFile.Sheet untimed) {
                sheet = sheet.or(() -> Optional.of(untimed.sheet()));
            }
        }
        return new TrackLabels(chords, sheet, keys);
    }

    /** The timed chords with their keys, which are inferred if no file gave any. */
    public Optional<Progression> progression() {
        return chords.map(timed -> Progression.of(timed, keys));
    }

    /** The track with these labels. Timed chords win over a sheet, and with neither it is empty. */
    public Optional<LabelledTrack> on(String id, TrackFeatures features) {
        return chords.<LabelledTrack>map(timed -> LabelledTrack.timed(id, features, timed, keys))
                .or(() -> sheet.map(untimed -> new LabelledTrack.Untimed(id, features, untimed, keys)));
    }
}
