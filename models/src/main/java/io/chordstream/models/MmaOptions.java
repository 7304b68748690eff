package io.chordstream.models;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the steps that write songs for MMA. */
final class MmaOptions {
    @Parameters(description = "Folders of annotations with their beats, as synth writes them.")
    private List<Path> inputs = new ArrayList<>();

    @Option(names = "--library", required = true, description = "A folder of MMA's styles.")
    private Path library = Path.of("");

    @Option(names = "--seed", required = true)
    private long seed;

    @Option(names = "--out", required = true)
    private Path out = Path.of("");

    List<Path> inputs() {
        return inputs;
    }

    List<MmaStyle> styles() throws IOException {
        return MmaStyle.in(library);
    }

    Random random() {
        return new Random(seed);
    }

    void write(MmaSong song, String id) throws IOException {
        song.write(Files.createDirectories(out), id);
    }
}
