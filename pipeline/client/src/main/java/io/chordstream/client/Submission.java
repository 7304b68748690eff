package io.chordstream.client;

import io.chordstream.events.Topic;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.music.BadInputException;
import io.chordstream.music.format.AnnotationKind;
import io.chordstream.music.format.FileKind;
import io.chordstream.music.format.ReadingHints;
import io.chordstream.music.format.TrackFiles;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Files to publish, each under the id in its name. One that fails is reported, and the rest go on. */
public final class Submission {
    private static final Set<FileKind> ANNOTATION_KINDS =
            Set.of(FileKind.CHORDS, FileKind.KEYS, FileKind.BASS, FileKind.JAMS, FileKind.SHEET);

    private final List<Path> files;
    private final ReadingHints hints;
    private final BiConsumer<Path, Topic> onPublished;
    private final Consumer<BadInputException> onRefused;

    private interface Upload {
        void of(String track, InputStream content) throws IOException;
    }

    /** Takes the files that are named, whatever their extension, and the audio and annotations in the folders. */
    public Submission(
            List<Path> paths,
            ReadingHints hints,
            BiConsumer<Path, Topic> onPublished,
            Consumer<BadInputException> onRefused) {
        this.hints = hints;
        this.onPublished = onPublished;
        this.onRefused = onRefused;
        Map<Path, Path> distinct = new LinkedHashMap<>();
        paths.forEach(path -> filesAt(path, onRefused)
                .forEach(file -> distinct.putIfAbsent(file.toAbsolutePath().normalize(), file)));
        this.files = List.copyOf(distinct.values());
    }

    public List<Path> annotations() {
        return files.stream().filter(Submission::isAnnotation).toList();
    }

    public List<Path> audio() {
        return files.stream().filter(file -> !isAnnotation(file)).toList();
    }

    /**
     * Publishes the annotations and then the audio, and returns the audio by correlation id.
     *
     * @param byUri the files that go by {@code file:} uri, which the feature service must see and be allowed to open
     */
    public Map<String, Path> publish(Pipeline pipeline, Sender.Wishes wishes, Predicate<Path> byUri) {
        Map<String, Path> published = new LinkedHashMap<>();
        try (Sender sender = new Sender(pipeline)) {
            for (Path file : annotations()) {
                upload(
                        file,
                        Topic.ANNOTATIONS,
                        (track, in) -> sender.annotation(track, in, AnnotationKind.of(file), hints));
            }
            for (Path file : audio()) {
                upload(file, Topic.AUDIO, (track, in) -> {
                    if (byUri.test(file)) {
                        published.put(sender.audio(track, file.toRealPath().toUri(), wishes), file);
                    } else if (Files.isRegularFile(file)) {
                        published.put(sender.audio(track, file, wishes), file);
                    } else {
                        published.put(sender.audio(track, in, AudioLimits.DEFAULT.maxBytes(), wishes), file);
                    }
                });
            }
        }
        return published;
    }

    /** Publishes the annotation files as one system's predictions. Audio, which often lies beside them, is left out. */
    public void publishPredictions(Pipeline pipeline, String system) {
        try (Sender sender = new Sender(pipeline)) {
            for (Path file : annotations()) {
                upload(
                        file,
                        Topic.PREDICTIONS,
                        (track, in) -> sender.prediction(track, in, AnnotationKind.of(file), hints, system));
            }
        }
    }

    private void upload(Path file, Topic topic, Upload upload) {
        try (InputStream content = Files.newInputStream(file)) {
            upload.of(TrackFiles.idOf(file), content);
            onPublished.accept(file, topic);
        } catch (IOException e) {
            onRefused.accept(new BadInputException("unreadable", file + ": cannot be read (" + e + ")", e));
        } catch (BadInputException e) {
            onRefused.accept(e.at(file.toString()));
        }
    }

    private static List<Path> filesAt(Path path, Consumer<BadInputException> onRefused) {
        List<Path> all = TrackFiles.list(path, onRefused);
        if (!Files.isDirectory(path)) {
            return all;
        }
        List<Path> known = all.stream()
                .filter(file -> isAnnotation(file) || FileKind.of(file) == FileKind.AUDIO)
                .toList();
        if (known.isEmpty()) {
            onRefused.accept(new BadInputException(
                    "no-files", path + ": holds no audio or annotation file. Name any other file itself."));
        }
        return known;
    }

    private static boolean isAnnotation(Path file) {
        return ANNOTATION_KINDS.contains(FileKind.of(file));
    }
}
