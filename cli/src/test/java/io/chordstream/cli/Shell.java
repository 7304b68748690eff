package io.chordstream.cli;

import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs shell scripts in a folder, in the plain C locale and on the JDK of the tests. */
final class Shell {
    private Shell() {}

    /** The script finds the checkout in {@code $CHECKOUT}. */
    static Run run(Path folder, String script) throws IOException, InterruptedException {
        Path out = folder.resolve(".stdout");
        Path err = folder.resolve(".stderr");
        ProcessBuilder shell = new ProcessBuilder(Needs.program("sh").toString(), "-c", script)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        shell.environment().keySet().removeIf(name -> name.matches("LC_.*|.*JAVA.*OPT.*"));
        shell.environment()
                .putAll(Map.of(
                        "LANG",
                        "C",
                        "TERM",
                        "xterm",
                        "JAVA_HOME",
                        System.getProperty("java.home"),
                        "CHECKOUT",
                        Needs.checkout().toString()));
        Process process = shell.start();
        process.getOutputStream().close();
        if (!process.waitFor(3, TimeUnit.MINUTES)) {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
            throw new AssertionError("Did not end: " + script);
        }
        return new Run(process.exitValue(), Files.readString(out), Files.readString(err));
    }
}
