package io.chordstream.cli.options;

import io.chordstream.cli.console.UsageException;
import io.chordstream.music.format.ReadingHints;
import java.util.Optional;
import picocli.CommandLine.Option;

/** {@code --encoding} and {@code --notation}. */
public final class ReadingOptions {
    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "Of annotations and sheets, such as windows-1251, gbk or shift-jis. Default: detected.")
    private Optional<String> encoding = Optional.empty();

    @Option(
            names = "--notation",
            paramLabel = "NAME",
            description = "Of their chords: english, german, solfege or nashville. Default: detected.")
    private Optional<String> notation = Optional.empty();

    public ReadingHints hints() {
        return UsageException.checking(() -> ReadingHints.parse(encoding, notation));
    }
}
