package io.chordstream.cli.completion;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.cli.Run;
import io.chordstream.testkit.Needs;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionCommandTest {
    @Test
    void bashCompletesAFormatsName(@TempDir Path folder) throws Exception {
        Path script = Files.writeString(
                folder.resolve("completion"), Run.of("completion").succeeded());
        String typing = ". \"$0\"; COMP_LINE='chordstream analyze --format ht'; COMP_WORDS=($COMP_LINE); COMP_CWORD=3;"
                + " _complete_chordstream; echo \"${COMPREPLY[@]}\"";

        Process bash = new ProcessBuilder(Needs.program("bash").toString(), "-c", typing, script.toString()).start();

        assertThat(new String(bash.getInputStream().readAllBytes(), UTF_8).strip())
                .isEqualTo("html");
    }
}
