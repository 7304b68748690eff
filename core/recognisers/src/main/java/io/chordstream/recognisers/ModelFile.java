package io.chordstream.recognisers;

import io.chordstream.music.BadInputException;
import io.chordstream.recognisers.stored.ModelCodec;
import io.chordstream.recognisers.stored.ModelContent;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Reads and writes the model file, which holds only text and numbers. {@code docs/reference/models.md} gives its layout. */
public final class ModelFile {
    /** Far above any real model, and low enough that a file named by mistake is not read into memory. */
    private static final int MAX_BYTES = 256 << 20;

    private ModelFile() {}

    /** Reads a model, which takes the file's name without its extension. */
    public static Model read(Path file) {
        try {
            if (Files.size(file) > MAX_BYTES) {
                throw ModelCodec.damaged("it is larger than the limit of " + MAX_BYTES + " bytes");
            }
            String name = String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
            return read(name, Files.readAllBytes(file));
        } catch (NoSuchFileException e) {
            throw new BadInputException("file-not-found", file + ": no such file", e);
        } catch (IOException e) {
            throw new BadInputException("file-unreadable", file + ": cannot be read (" + e + ")", e);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    /**
     * Reads a model file's bytes.
     *
     * @throws BadInputException if they are damaged, or come from a later release
     */
    public static Model read(String name, byte[] bytes) {
        ModelContent content = ModelCodec.read(bytes);
        try {
            return Model.load(name, ModelCodec.versionOf(bytes), content);
        } catch (IllegalArgumentException e) {
            throw ModelCodec.damaged("its contents make no sense (" + e + ")");
        }
    }

    public static byte[] write(Model model) {
        return ModelCodec.write(model.content());
    }
}
