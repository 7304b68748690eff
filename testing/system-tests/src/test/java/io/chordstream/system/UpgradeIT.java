package io.chordstream.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.events.TopicSurvey;
import io.chordstream.events.Topics;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The fixtures are data folders that the first release's {@code up} wrote. The tracks "kept", "gone" and "plain" have the same
 * audio, the first two with the annotation {@code up-1.lab} and a prediction by "theirs", and the model "house" is promoted. The
 * stalled one was then sent the audio of "behind", an annotation of 55 MiB, and the files of "behind", and was left to fail.
 */
class UpgradeIT {
    private static final Path FIXTURES = Needs.checkout().resolve("testing/system-tests/src/test/resources/fixtures");

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aDataFolderOfTheFirstReleaseOpensWhole(boolean stalled) throws Exception {
        byte[] lab = Files.readAllBytes(FIXTURES.resolve("up-1.lab"));
        int tracks = stalled ? 3 : 2;
        try (Up up = Up.start(unpacked(stalled ? "up-1-stalled.zip" : "up-1.zip"))) {
            Client client = up.client();
            Client.eventually(() -> assertThat(up.tracksOnTheBoard()).containsExactly(tracks, tracks));
            if (stalled) {
                assertThat(client.await(event -> "huge".equals(event.key()), "failures"))
                        .allMatch(failure -> failure.text().contains("annotation-too-large"));
            }

            // Its result and its features are known only to the old stores.
            client.publish("annotations", "plain".getBytes(UTF_8), lab);
            client.publish("forget", "gone".getBytes(UTF_8), null);

            Client.eventually(() -> assertThat(up.tracksOnTheBoard()).containsExactlyInAnyOrder(tracks, tracks - 1));
            JsonNode report = client.train("upgraded");
            assertThat(report.get("trainingTracks").asInt()
                            + report.get("heldOutTracks").asInt())
                    .isEqualTo(tracks);
            for (String topic : List.of("chromagrams", "corpus")) {
                client.await(record -> "gone".equals(record.key()) && record.value() == null, topic);
            }
            assertThat(client.ask("new", Clip.numbered(1).wav(), "model", "house")
                            .json()
                            .get("model")
                            .asText())
                    .startsWith("house@");
            try (Admin admin = Admin.create(client.config(Map.of()))) {
                TopicSurvey survey = TopicSurvey.of(admin, new Topics(client.prefix()));
                assertThat(survey.configs().get("chordstream.annotations")).containsEntry("retention.ms", "-1");
                assertThat(survey.configs().get("chordstream.chromagrams")).containsEntry("cleanup.policy", "compact");
            }
            assertThat(up.program().err())
                    .contains("chordstream topics --apply")
                    .doesNotContain("A thread of");
        }
    }

    private static Path unpacked(String fixture) throws IOException {
        Path folder = Program.scratchFolder();
        try (FileSystem zip = FileSystems.newFileSystem(FIXTURES.resolve(fixture));
                Stream<Path> files = Files.walk(zip.getPath("data"))) {
            for (Path file : files.toList()) {
                Files.copy(file, folder.resolve(file.toString()));
            }
        }
        return folder;
    }
}
