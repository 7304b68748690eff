package io.chordstream.system;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The files of an image, in a folder that stands for its root. It follows the Dockerfile, with no container engine. */
record Image(Path root) {
    static Image build(String name, Path parent) throws IOException {
        Needs.program("zip");
        Needs.program("unzip");
        Path context = parent.resolve(name + "-context");
        DeploymentTools.run(Needs.checkout().resolve("deploy/stage"), name, context);
        Image image = new Image(parent.resolve(name));
        for (String copy : instructions("COPY")) {
            Path target = Files.createDirectories(image.path(copy.split(" ")[1]));
            DeploymentTools.run(Needs.program("cp"), "-Rl", context + "/" + copy.split(" ")[0] + ".", target);
        }
        for (JsonNode volume : Overlay.YAML.readTree(instruction("VOLUME"))) {
            Files.setPosixFilePermissions(
                    Files.createDirectories(image.path(volume.asText())), PosixFilePermissions.fromString("rwxrwxrwx"));
        }
        Files.setPosixFilePermissions(parent, PosixFilePermissions.fromString("rwxr-xr-x"));
        return image;
    }

    static int userId() throws IOException {
        return Integer.parseInt(instruction("USER").split(":")[0]);
    }

    /** The real user id of a running process. */
    static int userIdOf(ProcessHandle process) throws IOException {
        String line = Files.readAllLines(Needs.file(Path.of("/proc/" + process.pid() + "/status"))).stream()
                .filter(field -> field.startsWith("Uid:"))
                .findAny()
                .orElseThrow();
        return Integer.parseInt(line.split("\\s+")[1]);
    }

    /** Where a path inside the image lies on this machine. */
    Path path(String inside) {
        return root.resolve(inside.substring(1));
    }

    /** Runs the entry point. Under root it runs as the image's user, who can write only to the volumes. */
    Program start(Map<String, String> settings) throws IOException {
        List<String> command = new ArrayList<>();
        if (userIdOf(ProcessHandle.current()) == 0) {
            command.addAll(List.of(
                    Needs.program("setpriv").toString(),
                    "--reuid=" + userId(),
                    "--regid=" + userId(),
                    "--clear-groups"));
        }
        command.addAll(List.of("env", "--chdir=" + path(instruction("WORKDIR"))));
        command.addAll(instructions("ENV"));
        for (JsonNode word : Overlay.YAML.readTree(instruction("ENTRYPOINT"))) {
            command.add(
                    word.asText().equals("java")
                            ? System.getProperty("java.home") + "/bin/java"
                            : moved(word.asText()));
        }
        Map<String, String> environment = new HashMap<>();
        environment.put("JDK_JAVA_OPTIONS", "-XX:MaxRAM=1g -XX:TieredStopAtLevel=1");
        settings.forEach((name, value) -> environment.put(name, moved(value)));
        return new Program(command, environment);
    }

    List<String> fileNames(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(path(folder))) {
            return files.map(file -> file.getFileName().toString()).toList();
        }
    }

    /** Puts the root before a value that is an absolute path. */
    private String moved(String word) {
        return word.startsWith("/") ? root + word : word.replace("=/", "=" + root + "/");
    }

    private static String instruction(String keyword) throws IOException {
        return instructions(keyword).get(0);
    }

    private static List<String> instructions(String keyword) throws IOException {
        return Files.readString(Needs.checkout().resolve("deploy/Dockerfile"))
                .replace("\\\n", "")
                .lines()
                .filter(line -> line.startsWith(keyword + " "))
                .map(line -> line.substring(keyword.length() + 1))
                .toList();
    }
}
