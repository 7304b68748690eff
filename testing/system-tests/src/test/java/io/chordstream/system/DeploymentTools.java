package io.chordstream.system;

import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** The programs that {@code deploy/checks/install} fetches. Each call gives the output of a run that must succeed. */
final class DeploymentTools {
    static final Path CHECKS = Needs.checkout().resolve("deploy/checks");

    private DeploymentTools() {}

    static String kubectl(Object... arguments) throws IOException {
        return run(Needs.file(CHECKS.resolve("target/kubectl")), arguments);
    }

    static String promtool(Object... arguments) throws IOException {
        return run(Needs.file(CHECKS.resolve("target/promtool")), arguments);
    }

    static String script(String name, Path... files) throws IOException {
        Needs.file(CHECKS.resolve("node_modules"));
        return run(
                Needs.program("node"),
                Stream.concat(Stream.of(CHECKS.resolve(name)), Stream.of(files)).toArray());
    }

    static String run(Path program, Object... arguments) throws IOException {
        Stream<Object> command = Stream.concat(Stream.of(program), Stream.of(arguments));
        return new Program(command.map(String::valueOf).toList(), Map.of()).result();
    }
}
