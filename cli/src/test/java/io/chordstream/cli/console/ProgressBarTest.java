package io.chordstream.cli.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class ProgressBarTest {
    private final List<String> drawn = new ArrayList<>();
    private long nanos;

    @Test
    void addsUpOverlappingStepsAndEstimatesTheRest() {
        try (ProgressBar bar = new ProgressBar("Reading", 2, 80, drawn::add, () -> nanos)) {
            bar.step().accept(0.5);
            nanos = TimeUnit.SECONDS.toNanos(30);
            bar.step().accept(1);
        }
        assertThat(drawn)
                .containsExactly(
                        "Reading [------------------------] 0%  0/2",
                        "Reading [##################------] 75%  1/2  0:10 left", "");
    }

    @Test
    void neverFillsANarrowTerminal() {
        new ProgressBar("Reading", 1, 12, drawn::add, () -> nanos).close();
        assertThat(drawn).containsExactly("Reading [--", "");
    }

    @Test
    void makesWayForResultsAndMessages() {
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        Console console = new Console(terminal, terminal, 5);
        ProgressBar bar = console.progress("Work", 1);
        console.print("result\n");
        console.warn("look");
        bar.close();
        assertThat(terminal.toString(UTF_8).replace("\r\033[K", "<"))
                .isEqualTo("<Work<result\n<Work<warning: look\n<Work<");
    }
}
