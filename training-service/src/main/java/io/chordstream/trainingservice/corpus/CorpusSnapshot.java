package io.chordstream.trainingservice.corpus;

import io.chordstream.events.Request;
import io.chordstream.events.Topic;
import io.chordstream.events.TopicReader;
import io.chordstream.events.Topics;
import io.chordstream.features.Chromagram;
import io.chordstream.features.FeatureSettings;
import io.chordstream.learning.LabelledTrack;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationLimits;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * The whole corpus at one moment, whichever replicas joined its tracks.
 *
 * @param revision grows with every record on the corpus topic
 * @param unreadable why each track that is left out could not be read
 */
public record CorpusSnapshot(List<LabelledTrack> tracks, long revision, Map<String, BadInputException> unreadable) {
    /** Reads the corpus topic from its beginning. It blocks. */
    public static CorpusSnapshot read(Map<String, Object> kafka, Topics topics, AnnotationLimits limits) {
        Map<String, LabelledTrack> tracks = new TreeMap<>();
        Map<String, BadInputException> unreadable = new TreeMap<>();
        try (TopicReader reader = new TopicReader(kafka, topics.name(Topic.CORPUS))) {
            reader.catchUp(record -> {
                Request entry = Request.first(record);
                String id = entry.usableTrack().orElseGet(entry.origin()::toString);
                tracks.remove(id);
                unreadable.remove(id);
                try {
                    entry.value()
                            .ifPresent(value ->
                                    tracks.put(id, CorpusEntry.read(value).toTrack(id, limits)));
                } catch (BadInputException e) {
                    unreadable.put(id, e);
                }
            });
            return new CorpusSnapshot(List.copyOf(tracks.values()), reader.revision(), unreadable);
        }
    }

    /** The chromagrams that the tracks have, the commonest first. */
    public List<FeatureSettings> chromagrams() {
        Map<FeatureSettings, Long> counts = tracks.stream()
                .flatMap(track -> track.features().chromagrams().stream())
                .collect(Collectors.groupingBy(Chromagram::settings, LinkedHashMap::new, Collectors.counting()));
        return counts.entrySet().stream()
                .sorted(Map.Entry.<FeatureSettings, Long>comparingByValue().reversed())
                .map(Map.Entry::getKey)
                .toList();
    }

    public long tracksWithout(FeatureSettings chromagram) {
        return tracks.stream().filter(track -> !track.has(chromagram)).count();
    }
}
