package io.chordstream.cli.score;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.cli.Run;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A scratch folder of annotations. */
record Folder(Path root) {
    Path path(String name) {
        return root.resolve(name);
    }

    /** A lab file with one second for each label. */
    Path lab(String name, String labels) {
        StringBuilder lab = new StringBuilder();
        String[] each = labels.split(" ");
        for (int i = 0; i < each.length; i++) {
            lab.append(i + " " + (i + 1) + " " + each[i] + "\n");
        }
        return text(name, lab.toString());
    }

    Path text(String name, String content) {
        try {
            Files.createDirectories(path(name).getParent());
            return Files.writeString(path(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Runs {@code score}. An argument that names something in this folder stands for its path. */
    Run score(String arguments) {
        Stream<Object> resolved =
                Stream.of(arguments.split(" ")).map(word -> Files.exists(path(word)) ? path(word) : word);
        return Run.of(Stream.concat(Stream.of("score"), resolved).toArray());
    }

    JsonNode json(String arguments) {
        return parse(score(arguments + " --format json").succeeded());
    }

    static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
