package io.chordstream.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.console.Console;
import java.io.ByteArrayOutputStream;
import java.util.stream.Stream;

/** How a command ended. */
public record Run(int status, String out, String err) {
    /** Runs a command in this process. Each argument counts by its {@code toString}. */
    public static Run of(Object... arguments) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        int status = Main.run(
                new Console(out, err, 0),
                Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
        return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
    }

    /** Standard output, once it is sure that the command succeeded. */
    public String succeeded() {
        assertThat(status).as(err).isZero();
        return out;
    }

    /** Standard error, once it is sure that the command ended with this status and no stack trace. */
    public String failedWith(int expectedStatus) {
        assertThat(status).as(err).isEqualTo(expectedStatus);
        assertThat(err).doesNotContain("Exception", "\tat ");
        return err;
    }
}
