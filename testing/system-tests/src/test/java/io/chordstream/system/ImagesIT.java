package io.chordstream.system;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.broker.Loopback;
import io.chordstream.events.AudioReference;
import io.chordstream.events.Topics;
import io.chordstream.testkit.Needs;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.errors.AuthorizationException;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The five images' files, run with the production overlay's settings on a broker that enforces its ACLs. */
class ImagesIT {
    private static final String TRACK = Song.ids("image-", false).findFirst().orElseThrow();
    private static final String TRAINING_REQUEST = """
            {"model": "adapted", "from": "default", "options": {"adapt-epochs": 1}}""";
    private static final Map<String, Pod> PODS = new HashMap<>();

    /** Not under the checkout, which the image's user may be unable to reach. */
    @TempDir
    private static Path folder;

    private static Overlay production;
    private static StrimziStandIn kafka;
    private static ServerSocket silentStore;
    private static Client client;

    private record Pod(Image image, Program program, int httpPort) {
        String get(String path) throws IOException {
            try (InputStream body = URI.create("http://" + Loopback.HOST + ":" + httpPort + path)
                    .toURL()
                    .openStream()) {
                return new String(body.readAllBytes(), UTF_8);
            }
        }
    }

    @BeforeAll
    static void deployAndPublishATrack() throws Exception {
        production = Overlay.named("production");
        kafka = StrimziStandIn.start(production);
        silentStore = new ServerSocket(0, 0, InetAddress.getAllByName(Loopback.HOST)[0]);
        for (String service : Overlay.SERVICES) {
            PODS.put(service, deploy(service));
        }
        client = new Client(kafka.broker().address(), Topics.DEFAULT_PREFIX);
        byte[] key = TRACK.getBytes(UTF_8);
        client.publish("annotations", key, Files.readAllBytes(Needs.checkout().resolve("examples/demo.chords.lab")));
        PODS.values().forEach(pod -> pod.program().awaitOutput("Listening on"));
        assertThat(client.ask(TRACK, Files.readAllBytes(Up.DEMO)).topic()).isEqualTo("chords");
    }

    @AfterAll
    static void stop() throws IOException {
        PODS.values().parallelStream().forEach(pod -> pod.program().close());
        if (kafka != null) {
            kafka.close();
            silentStore.close();
        }
    }

    @Test
    void theTrackIsScoredAndTrainedOnWithNoRightMissing() throws Exception {
        client.publish("training", null, TRAINING_REQUEST.getBytes(UTF_8));

        Client.Received score =
                client.await(event -> TRACK.equals(event.key()), "scores").get(0);
        Client.Received end = client.await(
                        event -> String.valueOf(event.key()).startsWith("report/")
                                || event.text().contains("\"stage\":\"training\""),
                        "models",
                        "failures")
                .get(0);

        assertThat(score.json().at("/metrics/majmin").asDouble()).isGreaterThan(0.5);
        assertThat(end.json().at("/candidate/model").asText()).as(end.text()).startsWith("adapted@");
        assertThat(PODS.get("training-service").image().fileNames("/var/cache/chordstream"))
                .contains("libtorch_cpu.so");
        assertThat(PODS.get("eval-service").image().fileNames("/var/lib/chordstream"))
                .contains("rocksdb");
        for (Pod pod : PODS.values()) {
            assertThat(Image.userIdOf(pod.program().handle())).isNotZero();
            assertThat(pod.program().out())
                    .contains("\"level\":\"INFO\"")
                    .doesNotContain("Unrecognized configuration", "AuthorizationException", "AUTHORIZATION_FAILED");
        }
    }

    @Test
    void theApiHasTheRightsToPublishServeAndForget() throws Exception {
        Pod pod = PODS.get("api-service");
        pod.program().await("readiness", () -> Program.isReady(pod.httpPort()));
        Caller api = new Caller(pod.httpPort()).withToken("api-tokens/write");

        assertThat(api.put("/tracks/clip/audio", Clip.numbered(1).wav()).status())
                .isEqualTo(202);
        assertThat(api.get("/tracks/clip?wait=120s").status()).isEqualTo(200);
        assertThat(api.delete("/tracks/clip/annotation").status()).isEqualTo(204);
        assertThat(api.get("/models").status()).isEqualTo(200);
        assertThat(api.delete("/tracks/clip").status()).isEqualTo(204);
    }

    @Test
    void theProbesSucceed() {
        PODS.forEach((service, pod) -> assertThat(production.container(service).findValues("httpGet"))
                .hasSize(3)
                .allSatisfy(probe -> await().atMost(Program.PATIENCE)
                        .ignoreExceptions()
                        .until(() -> pod.get(probe.get("path").asText()).contains("\"UP\""))));
    }

    @Test
    void theAlertsAndTheDashboardAskOnlyForWhatIsExported() throws Exception {
        byte[] reference = new AudioReference(URI.create(storePrefix() + "song.mp3")).toBytes();
        assertThat(client.ask("unavailable", reference).text()).contains("uri-unavailable");
        assertThat(new Caller(PODS.get("api-service").httpPort()).get("/tracks").status())
                .isEqualTo(401);
        String path = production
                .one("chordstream", "PodMonitor")
                .at("/spec/podMetricsEndpoints/0/path")
                .asText();

        for (Query query : Query.allIn(production)) {
            await().atMost(Program.PATIENCE).untilAsserted(() -> {
                List<String> series = (PODS.get("feature-service").get(path)
                                + PODS.get("api-service").get(path))
                        .lines()
                        .filter(line -> query.metrics().contains(line.split("[{ ]")[0]))
                        .toList();
                assertThat(series.stream().map(line -> line.split("[{ ]")[0])).containsAll(query.metrics());
                assertThat(query.labels())
                        .allSatisfy(label -> assertThat(series).anyMatch(line -> line.contains(label + "=")));
            });
        }
    }

    /** The lag is reported only for a group that has been joined, and that its user may describe. */
    @Test
    void eachGroupInTheAclsIsOneThatItsServiceUses() throws Exception {
        try (Admin admin = Admin.create(Map.of("bootstrap.servers", client.bootstrap()))) {
            for (String service : Overlay.SERVICES) {
                for (JsonNode resource : production.one(service, "KafkaUser").findValues("resource")) {
                    if (resource.get("type").asText().equals("group")) {
                        await().atMost(Program.PATIENCE)
                                .untilAsserted(() -> assertThat(
                                                admin.listGroups().all().get())
                                        .anyMatch(group -> group.groupId()
                                                .equals(resource.get("name").asText())));
                    }
                }
                await().atMost(Program.PATIENCE)
                        .untilAsserted(() -> assertThat(PODS.get(service).get("/q/metrics"))
                                .contains("chordstream_lag_records{group=\"" + Topics.DEFAULT_PREFIX + service));
            }
        }
    }

    @Test
    void kedaCanReadTheOffsetsThatItScalesOnAndNoOthers() throws Exception {
        try (Admin keda = kafka.adminOf("keda")) {
            for (JsonNode scaler : production.all("ScaledObject")) {
                Map<String, String> trigger = Overlay.texts(scaler.at("/spec/triggers/0/metadata"));
                await().atMost(Program.PATIENCE)
                        .untilAsserted(() -> assertThat(keda.listConsumerGroupOffsets(trigger.get("consumerGroup"))
                                        .partitionsToOffsetAndMetadata()
                                        .get()
                                        .keySet())
                                .anyMatch(partition -> partition.topic().equals(trigger.get("topic"))));
            }
            assertThatThrownBy(() -> keda.listConsumerGroupOffsets("chordstream.eval-service")
                            .all()
                            .get())
                    .hasCauseInstanceOf(AuthorizationException.class);
        }
    }

    @Test
    void anImageHoldsOnlyTheNativeLibrariesThatItNeeds() throws IOException {
        Map<String, List<String>> needed = Map.of(
                "feature-service", List.of("org.bytedeco.ffmpeg"),
                "decoder-service", List.of(),
                "eval-service", List.of("rocksdbjni"),
                "api-service", List.of("rocksdbjni"),
                "training-service", List.of("rocksdbjni", "pytorch-native"));
        for (String service : Overlay.SERVICES) {
            Image image = PODS.get(service).image();
            List<String> jars = image.fileNames("/opt/chordstream/lib/main").stream()
                    .filter(name -> name.endsWith(".jar"))
                    .toList();
            assertThat(List.of("org.bytedeco.ffmpeg", "rocksdbjni", "pytorch-native"))
                    .filteredOn(library -> jars.toString().contains(library))
                    .as(service)
                    .isEqualTo(needed.get(service));
            for (String name : jars) {
                try (ZipFile jar = new ZipFile(
                        image.path("/opt/chordstream/lib/main/" + name).toFile())) {
                    assertThat(jar.stream().map(ZipEntry::getName))
                            .as(name)
                            .noneMatch(entry -> entry.matches(".*\\.(dll|dylib|jnilib)"));
                }
            }
        }
    }

    @Test
    void anImageNamesEachOfItsLibrariesAndGivesTheirLicences() throws IOException {
        for (Pod pod : PODS.values()) {
            String libraries = noticesOf(pod).replace(':', '.');
            assertThat(pod.image().fileNames("/opt/chordstream/lib"))
                    .filteredOn(name -> name.endsWith(".jar") && !name.startsWith("io.chordstream."))
                    .allSatisfy(jar -> assertThat(libraries).contains("(" + jar.replaceFirst("-\\d.*", "")));
            assertThat(noticesOf(pod)).contains("The licence Apache-2.0", "The Apache Software Foundation");
        }
        assertThat(noticesOf(PODS.get("feature-service")))
                .contains("ffmpeg.org", "GNU LESSER GENERAL PUBLIC LICENSE", "The licence GPL-3.0-only")
                .doesNotContain("PyTorch");
        assertThat(noticesOf(PODS.get("training-service")))
                .contains("PyTorch 2", "LevelDB", "The licence BSD-3-Clause");
    }

    @Test
    void aServiceIsNotStagedWithTheLibrariesOfAnotherProcessor() throws IOException {
        String other = System.getProperty("os.arch").equals("aarch64") ? "amd64" : "arm64";
        List<String> command = List.of(Needs.checkout() + "/deploy/stage", "training-service", folder + "/other");
        try (Program stage = new Program(command, Map.of("ARCH", other))) {
            assertThat(stage.exitStatus()).isOne();
            assertThat(stage.err()).contains("pytorch-native-cpu", "packaged for another platform");
        }
    }

    @Test
    void theStandaloneImageGivesChordsByItself() throws Exception {
        int port = Loopback.freePort();
        Map<String, String> ports = Map.of(
                "CHORDSTREAM_STANDALONE_PORT", String.valueOf(port),
                "QUARKUS_HTTP_PORT", String.valueOf(Loopback.freePort()));
        try (Program standalone = Image.build("standalone", folder).start(ports)) {
            standalone.awaitOutput("Chordstream is ready");
            Client own = new Client(Loopback.HOST + ":" + port, Topics.DEFAULT_PREFIX);

            assertThat(own.ask("demo", Files.readAllBytes(Up.DEMO)).topic()).isEqualTo("chords");
            assertThat(Image.userIdOf(standalone.handle())).isNotZero();
        }
    }

    /** Changes the overlay's addresses, fills in its secrets, and shortens the waits. */
    private static Pod deploy(String service) throws IOException {
        Image image = Image.build(service, folder);
        int httpPort = Loopback.freePort();
        Map<String, String> settings = production.environment(service);
        settings.compute("KAFKA_SASL_JAAS_CONFIG", (name, secret) -> StrimziStandIn.login(secret));
        settings.putAll(Map.of(
                "KAFKA_BOOTSTRAP_SERVERS",
                kafka.secureAddress(),
                "QUARKUS_HTTP_HOST",
                Loopback.HOST,
                "QUARKUS_HTTP_PORT",
                String.valueOf(httpPort),
                "CHORDSTREAM_METRICS_PERIOD",
                "2s"));
        if (service.equals("feature-service")) {
            settings.putAll(Map.of(
                    "CHORDSTREAM_FEATURES_ALLOWED_URIS", storePrefix(),
                    "CHORDSTREAM_FEATURES_DOWNLOAD_TIMEOUT", "200ms",
                    "CHORDSTREAM_FEATURES_DOWNLOAD_RETRIES", "1"));
        }
        for (JsonNode mount : production.container(service).get("volumeMounts")) {
            if (mount.get("name").asText().equals("kafka")) {
                Path secret = Files.createDirectories(
                        image.path(mount.get("mountPath").asText()));
                Files.copy(kafka.authority(), secret.resolve("ca.crt"));
            }
        }
        return new Pod(image, image.start(settings), httpPort);
    }

    private static String noticesOf(Pod pod) throws IOException {
        return new String(Files.readAllBytes(pod.image().path("/opt/chordstream/THIRD-PARTY.txt")), UTF_8);
    }

    private static String storePrefix() {
        return "https://" + Loopback.HOST + ":" + silentStore.getLocalPort() + "/";
    }
}
