package io.chordstream.featureservice;

import static io.chordstream.testkit.WebServer.file;
import static io.chordstream.testkit.WebServer.redirect;
import static io.chordstream.testkit.WebServer.status;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.music.BadInputException;
import io.chordstream.testkit.LoopbackCertificate;
import io.chordstream.testkit.WebServer;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HttpsStoreTest {
    private static final byte[] SONG = "a song".getBytes(UTF_8);
    private static final int MAX_BYTES = 100_000;
    private static final int RETRIES = 2;
    private static final Duration PATIENCE = Duration.ofMinutes(1);

    private static LoopbackCertificate certificate;

    private final AtomicInteger retries = new AtomicInteger();
    private final WebServer server = WebServer.https(certificate);
    private final HttpsStore store = store(PATIENCE, certificate.context());

    HttpsStoreTest() throws Exception {}

    @BeforeAll
    static void createCertificate(@TempDir Path folder) throws Exception {
        certificate = LoopbackCertificate.create(folder);
    }

    @AfterEach
    void stopServer() {
        server.close();
    }

    @Test
    void followsRedirectsInsideThePrefixAndSendsTheQuery() throws Exception {
        server.on("/music/song", file(SONG));

        assertThat(Opening.content(store, server.on("/music/old/song", redirect("../song?key=a%2Fb"))))
                .isEqualTo(SONG);
        assertThat(server.requests()).last().hasToString("/music/song?key=a%2Fb");
    }

    @Test
    void nothingOutsideThePrefixIsAsked() throws Exception {
        try (WebServer other = WebServer.https(certificate);
                WebServer plain = WebServer.http()) {
            for (URI target : List.of(
                    other.uri("/music/song"),
                    plain.uri("/music/song"),
                    server.uri("/private/song"),
                    server.uri("/music/../private/song"),
                    server.uri("/music/%2e%2e/private/song"))) {
                URI moved = server.on("/music/moved", redirect(target + "?key=secret"));

                assertRefused(target, "uri-not-allowed");
                assertRefused(moved, "uri-not-allowed");
            }
            assertThat(other.requests()).isEmpty();
            assertThat(plain.requests()).isEmpty();
            assertThat(server.requests()).map(URI::getPath).containsOnly("/music/moved");
        }
    }

    @Test
    void passingFaultsAreTriedAgainFromTheStart() throws Exception {
        WebServer.Answer cutShort = exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().write(new byte[500]);
            exchange.getResponseBody().flush();
        };

        assertThat(Opening.content(store, server.on("/music/song", status(503), cutShort, file(SONG))))
                .isEqualTo(SONG);
        assertThat(retries).hasValue(2);
    }

    @ParameterizedTest
    @CsvSource({
        "404, file-not-found, 0",
        "403, uri-refused, 0",
        "206, uri-refused, 0",
        "429, uri-unavailable, 2",
        "500, uri-unavailable, 2"
    })
    void onlyPassingFaultsAreTriedAgain(int status, String code, int expectedRetries) {
        assertRefused(server.on("/music/song", status(status)), code);
        assertThat(server.requests()).hasSize(1 + expectedRetries);
    }

    @Test
    void aRedirectMustLeadSomewhere() {
        assertRefused(server.on("/music/loop", redirect("loop")), "uri-refused");
        assertRefused(server.on("/music/broken", redirect("a b?key=secret")), "uri-refused");
    }

    @Test
    void aSilentServerTimesOut() throws Exception {
        URI uri = server.on("/music/song", exchange -> {
            exchange.sendResponseHeaders(200, 1000);
            exchange.getResponseBody().flush();
            new CountDownLatch(1).await();
        });

        assertThat(Opening.refusal(store(Duration.ofMillis(200), certificate.context()), uri))
                .hasMessageContaining("SocketTimeoutException, on try 3");
    }

    @Test
    void theSizeLimitHoldsWhetherOrNotALengthIsStated() throws Exception {
        assertThat(Opening.content(store, server.on("/music/full", file(new byte[MAX_BYTES]))))
                .hasSize(MAX_BYTES);
        assertRefused(server.on("/music/large", file(new byte[MAX_BYTES + 1])), "audio-too-large");
        assertRefused(
                server.on("/music/endless", exchange -> {
                    exchange.sendResponseHeaders(200, 0);
                    while (!Thread.interrupted()) {
                        exchange.getResponseBody().write(new byte[4096]);
                    }
                }),
                "audio-too-large");
    }

    @Test
    void anUnknownCertificateIsRefused() throws Exception {
        assertThat(Opening.refusal(store(PATIENCE, SSLContext.getDefault()), server.on("/music/song", file(SONG))))
                .hasMessageContaining("not trusted");
        assertThat(retries).hasValue(0);
    }

    private void assertRefused(URI uri, String code) {
        BadInputException refusal = Opening.refusal(store, URI.create(uri + "?key=secret"));
        assertThat(refusal.code()).as("%s", uri).isEqualTo(code);
        assertThat(refusal).hasMessageNotContaining("secret").hasNoCause();
    }

    private HttpsStore store(Duration timeout, SSLContext tls) {
        return new HttpsStore(
                new AllowList(List.of(server.uri("/music/"))),
                new Downloads(MAX_BYTES, RETRIES, Duration.ofMillis(1), retries::incrementAndGet),
                timeout,
                tls::getSocketFactory);
    }
}
