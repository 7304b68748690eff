package io.chordstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.cli.console.Console;
import io.chordstream.cli.input.Recording;
import io.chordstream.events.AudioReference;
import io.chordstream.events.EventHeaders;
import io.chordstream.events.Topic;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.AnnotationLimits;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.TrackFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InterruptException;

/** Files to publish: annotations and sheets to their topic or as predictions, and all else as audio. */
final class Submission {
    private static final Set<FileKind> ANNOTATION_KINDS =
            Set.of(FileKind.CHORDS, FileKind.KEYS, FileKind.BASS, FileKind.JAMS, FileKind.SHEET);

    private final List<Path> files;
    private final Console console;

    /** Takes the files that are named, whatever their extension, and the audio and annotations in the folders. */
    Submission(List<Path> paths, Console console) {
        this.console = console;
        this.files = paths.stream()
                .flatMap(path -> filesAt(path, console).stream())
                .distinct()
                .toList();
    }

    List<Path> audioFiles() {
        return files.stream().filter(file -> !isAnnotation(file)).toList();
    }

    /** The audio files that go by uri, which the feature service must be allowed to open. */
    List<Path> largeFiles() {
        return audioFiles().stream().filter(Submission::isLarge).toList();
    }

    /** Publishes each file, reports those that fail, and returns the published audio by correlation id. */
    Map<String, Recording> publish(Pipeline pipeline, Map<String, String> audioHeaders) {
        Map<String, Recording> published = new LinkedHashMap<>();
        try (KafkaProducer<byte[], byte[]> producer = pipeline.producer()) {
            for (Path file : files.stream().filter(Submission::isAnnotation).toList()) {
                send(producer, pipeline.topics().name(Topic.ANNOTATIONS), file, kindHeader(file));
            }
            for (Recording recording : Recording.find(audioFiles(), console)) {
                send(producer, pipeline.topics().name(Topic.AUDIO), recording.file(), audioHeaders)
                        .ifPresent(correlationId -> published.put(correlationId, recording));
            }
        }
        return published;
    }

    /** Publishes the annotation files as one system's predictions. Audio, which often lies beside them, is left out. */
    void publishPredictions(Pipeline pipeline, String system) {
        List<Path> predictions = files.stream().filter(Submission::isAnnotation).toList();
        if (predictions.isEmpty()) {
            console.error("There is no lab or JAMS file to publish as a prediction.");
        } else if (predictions.size() < files.size()) {
            console.warn(
                    "Left out %d files that are not lab or JAMS files.".formatted(files.size() - predictions.size()));
        }
        try (KafkaProducer<byte[], byte[]> producer = pipeline.producer()) {
            for (Path file : predictions) {
                Map<String, String> headers = new HashMap<>(kindHeader(file));
                headers.put(EventHeaders.SYSTEM, system);
                send(producer, pipeline.topics().name(Topic.PREDICTIONS), file, headers);
            }
        }
    }

    /** A name that leaves the kind in doubt gives no header, and the content decides. */
    private static Map<String, String> kindHeader(Path file) {
        return AnnotationKind.of(file)
                .map(kind -> Map.of(EventHeaders.KIND, kind.toString()))
                .orElse(Map.of());
    }

    /** Blocks until the broker has the file, and returns its correlation id. */
    private Optional<String> send(
            KafkaProducer<byte[], byte[]> producer, String topic, Path file, Map<String, String> headers) {
        String correlationId = UUID.randomUUID().toString();
        try {
            ProducerRecord<byte[], byte[]> record =
                    new ProducerRecord<>(topic, TrackFiles.idOf(file).getBytes(UTF_8), valueOf(file));
            headers.forEach((name, value) -> record.headers().add(name, value.getBytes(UTF_8)));
            record.headers().add(EventHeaders.CORRELATION_ID, correlationId.getBytes(UTF_8));
            producer.send(record).get();
            console.note("Published " + file + " to " + topic);
            return Optional.of(correlationId);
        } catch (IOException e) {
            console.error(file + ": cannot be read (" + e + ")");
        } catch (ExecutionException e) {
            console.error(file + ": the broker did not take it (" + e.getCause() + ")");
        } catch (BadInputException e) {
            console.failed(e.at(file.toString()));
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        }
        return Optional.empty();
    }

    private byte[] valueOf(Path file) throws IOException {
        if (isAnnotation(file) && Files.size(file) > AnnotationLimits.DEFAULT.maxBytes()) {
            throw new BadInputException(
                    "annotation-too-large",
                    "The file is past the limit of " + AnnotationLimits.DEFAULT.maxBytes()
                            + " bytes for an annotation.");
        }
        if (!isLarge(file)) {
            return Files.readAllBytes(file);
        }
        console.note("%s is over %d MiB, so it goes by file: uri. The feature service must see that path, and allow it."
                .formatted(file, Topic.MAX_INLINE_AUDIO_BYTES >> 20));
        return new AudioReference(file.toRealPath().toUri()).toBytes();
    }

    private static List<Path> filesAt(Path path, Console console) {
        List<Path> all = TrackFiles.list(path, console::failed);
        if (!Files.isDirectory(path)) {
            return all;
        }
        List<Path> known = all.stream()
                .filter(file -> isAnnotation(file) || FileKind.of(file) == FileKind.AUDIO)
                .toList();
        if (known.isEmpty()) {
            console.error(path + ": holds no audio or annotation file. Name any other file itself.");
        }
        return known;
    }

    private static boolean isAnnotation(Path file) {
        return ANNOTATION_KINDS.contains(FileKind.of(file));
    }

    private static boolean isLarge(Path file) {
        return file.toFile().length() > Topic.MAX_INLINE_AUDIO_BYTES;
    }
}
