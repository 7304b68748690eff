package io.chordstream.api.score;

import io.chordstream.api.batch.Reporter;
import io.chordstream.music.Chord;
import io.chordstream.music.Timeline;
import io.chordstream.music.format.TimedAnnotation;
import io.chordstream.scoring.Consensus;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** The systems under test, by name, in the order of the arguments. */
public final class Systems {
    private static final String CONSENSUS = "consensus";

    private final Map<String, LabelSource> sources = new LinkedHashMap<>();
    private final Optional<String> consensus;

    /** A system is named after its file or folder, or after its whole path where two would share a name. */
    public Systems(List<LabelSource> estimates, boolean withConsensus) {
        List<String> shortNames = estimates.stream().map(Systems::shortName).toList();
        for (LabelSource source : estimates) {
            boolean isShared = Collections.frequency(shortNames, shortName(source)) > 1;
            sources.put(unused(isShared ? source.path().toString() : shortName(source)), source);
        }
        consensus = withConsensus ? Optional.of(unused(CONSENSUS)) : Optional.empty();
    }

    /** Opens each system's file or folder. Single files belong to the same track as a first source that is a file. */
    public static Systems open(List<Path> estimates, LabelSource first, boolean withConsensus, Reporter reporter) {
        return new Systems(
                estimates.stream()
                        .map(path -> LabelSource.open(path, reporter).pairedWith(first))
                        .toList(),
                withConsensus);
    }

    public List<String> names() {
        return Stream.concat(sources.keySet().stream(), consensus.stream()).toList();
    }

    public Collection<LabelSource> sources() {
        return sources.values();
    }

    /** The estimates that there are for one track, by system. */
    public Map<String, TimedAnnotation> read(String id, LabelReader reader) {
        Map<String, TimedAnnotation> estimates = new LinkedHashMap<>();
        sources.forEach(
                (name, source) -> reader.timed(source.files(id)).ifPresent(labels -> estimates.put(name, labels)));
        consensus.ifPresent(name -> vote(estimates.values())
                .ifPresent(chords -> estimates.put(name, LabelReader.ofChords(chords, Map.of()))));
        return estimates;
    }

    public static Optional<Timeline<Chord>> vote(Collection<TimedAnnotation> estimates) {
        List<Timeline<Chord>> voters = estimates.stream()
                .flatMap(estimate -> estimate.chords().stream())
                .toList();
        return voters.isEmpty() ? Optional.empty() : Optional.of(Consensus.of(voters));
    }

    private String unused(String name) {
        String numbered = name;
        for (int number = 2; sources.containsKey(numbered); number++) {
            numbered = name + "-" + number;
        }
        return numbered;
    }

    private static String shortName(LabelSource source) {
        Path path = source.path().toAbsolutePath().normalize();
        return Objects.requireNonNullElse(path.getFileName(), path).toString();
    }
}
