package io.chordstream.featureservice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.testkit.WebServer;
import java.net.URI;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gaul.s3proxy.AuthenticationType;
import org.gaul.s3proxy.S3Proxy;
import org.jclouds.ContextBuilder;
import org.jclouds.blobstore.BlobStore;
import org.jclouds.blobstore.BlobStoreContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import software.amazon.awssdk.auth.credentials.AwsBasicCredentials;
import software.amazon.awssdk.auth.credentials.StaticCredentialsProvider;
import software.amazon.awssdk.regions.Region;

/** Against S3Proxy, which checks signatures. Every client has its credentials, region and endpoint given. */
class S3StoreTest {
    private static final byte[] SONG = "a song".getBytes(UTF_8);
    private static final String USER = "tester";
    private static final String SECRET = "right-secret";
    private static final int MAX_BYTES = 1000;

    private static BlobStoreContext blobs;
    private static S3Proxy proxy;

    @BeforeAll
    static void startProxy() throws Exception {
        blobs = ContextBuilder.newBuilder("transient").credentials(USER, SECRET).build(BlobStoreContext.class);
        BlobStore store = blobs.getBlobStore();
        store.createContainerInLocation(null, "masters");
        Map.of("out/my song+?.flac", SONG, "out/large", new byte[MAX_BYTES + 1], "private/song", SONG)
                .forEach((key, content) -> store.putBlob(
                        "masters", store.blobBuilder(key).payload(content).build()));
        proxy = S3Proxy.builder()
                .blobStore(store)
                .endpoint(URI.create("http://127.0.0.1:0"))
                .awsAuthentication(AuthenticationType.AWS_V2_OR_V4, USER, SECRET)
                .build();
        proxy.start();
    }

    @AfterAll
    static void stopProxy() throws Exception {
        proxy.stop();
        blobs.close();
    }

    @Test
    void readsAnObject() throws Exception {
        assertThat(Opening.content(store(SECRET), URI.create("s3://masters/out/my%20song+%3F.flac")))
                .isEqualTo(SONG);
    }

    @ParameterizedTest
    @CsvSource({
        "s3://masters/out/absent, file-not-found",
        "s3://masters/out/large, audio-too-large",
        "s3://masters/out/song?versionId=1, bad-uri",
        "s3://masters/private/song, uri-not-allowed",
        "s3://masters/out/../private/song, uri-not-allowed",
        "s3://masters/out/%2E%2E%2Fprivate/song, uri-not-allowed"
    })
    void refuses(URI uri, String code) {
        assertThat(Opening.refusal(store(SECRET), uri).code()).isEqualTo(code);
    }

    @Test
    void aWrongSecretIsALastingFault() {
        assertThat(Opening.refusal(store("wrong-secret"), URI.create("s3://masters/out/large")))
                .hasMessageContainingAll("status 403", "credentials")
                .hasMessageNotContaining("wrong-secret");
    }

    /** Amazon's answer for a missing key, to a caller who may not list the bucket. */
    @Test
    void aDenialMayBeAMissingKey() throws Exception {
        byte[] denial = "<Error><Code>AccessDenied</Code><Message>Access Denied</Message></Error>".getBytes(UTF_8);
        try (WebServer server = WebServer.http()) {
            server.on("/masters/out/absent", exchange -> {
                exchange.sendResponseHeaders(403, denial.length);
                exchange.getResponseBody().write(denial);
            });

            assertThat(Opening.refusal(store(server.uri(""), SECRET), URI.create("s3://masters/out/absent")))
                    .hasMessageContainingAll("no such key", "s3:ListBucket")
                    .hasMessageNotContaining("credentials");
        }
    }

    @Test
    void aBusyServerIsTriedAgainAndARedirectIsNotFollowed() throws Exception {
        try (WebServer server = WebServer.http();
                WebServer other = WebServer.http()) {
            server.on("/masters/out/song", WebServer.status(503), WebServer.file(SONG));
            server.on(
                    "/masters/out/moved", WebServer.redirect(other.uri("/song").toString()));
            S3Store store = store(server.uri(""), SECRET);

            assertThat(Opening.content(store, URI.create("s3://masters/out/song")))
                    .isEqualTo(SONG);
            assertThat(Opening.refusal(store, URI.create("s3://masters/out/moved"))
                            .code())
                    .isEqualTo("uri-refused");
            assertThat(other.requests()).isEmpty();
        }
    }

    private static S3Store store(String secret) {
        return store(URI.create("http://127.0.0.1:" + proxy.getPort()), secret);
    }

    private static S3Store store(URI endpoint, String secret) {
        return new S3Store(
                new AllowList(List.of(URI.create("s3://masters/out/"))),
                new Downloads(MAX_BYTES, 1, Duration.ofMillis(1), () -> {}),
                () -> S3Store.clientBuilder(Optional.of(endpoint), Duration.ofMinutes(1))
                        .region(Region.US_EAST_1)
                        .credentialsProvider(
                                StaticCredentialsProvider.create(AwsBasicCredentials.create(USER, secret))));
    }
}
