package io.chordstream.apiservice.routes;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.chordstream.apiservice.ApiSettings;
import io.chordstream.apiservice.Problem;
import io.chordstream.apiservice.Quota;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Optional;

/** Receives requests' bodies, a few at a time. None is used unless it is whole and within its limit. */
@Singleton
final class Bodies {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Quota uploads;

    /** What a body is, as in the code {@code audio-too-large}, and how large it may be. */
    record Limit(String subject, long bytes) {}

    Bodies(ApiSettings settings) {
        this.uploads = new Quota(settings.maxUploads(), "uploads");
    }

    Quota.Lease admit() {
        return uploads.take();
    }

    byte[] read(InputStream body, HttpServerRequest request, Limit limit) throws IOException {
        try (Quota.Lease unused = admit()) {
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            copy(body, request, limit, bytes);
            return bytes.toByteArray();
        }
    }

    /** A declared length past the limit is refused before the client is asked for the body. */
    static void copy(InputStream body, HttpServerRequest request, Limit limit, OutputStream out) throws IOException {
        Optional<Long> declared =
                Optional.ofNullable(request.getHeader("Content-Length")).map(Long::parseLong);
        check(declared.orElse(0L), limit);
        byte[] buffer = new byte[64 << 10];
        long size = 0;
        for (int count = next(body, buffer); count >= 0; count = next(body, buffer)) {
            size += count;
            check(size, limit);
            out.write(buffer, 0, count);
        }
        if (size != declared.orElse(size)) {
            throw cutShort();
        }
    }

    /** An empty body is an empty object. */
    static ObjectNode objectIn(byte[] body, String refusalCode) {
        try {
            if ((body.length == 0 ? JSON.createObjectNode() : JSON.readTree(body)) instanceof ObjectNode object) {
                return object;
            }
        } catch (IOException e) {
            throw new Problem(400, refusalCode, "The body is not valid JSON.");
        }
        throw new Problem(400, refusalCode, "The body is not a JSON object.");
    }

    private static int next(InputStream body, byte[] buffer) {
        try {
            return body.read(buffer);
        } catch (IOException e) {
            throw cutShort();
        }
    }

    private static void check(long size, Limit limit) {
        if (size > limit.bytes()) {
            throw new Problem(
                    413, limit.subject() + "-too-large", "The body is past the limit of " + limit.bytes() + " bytes.");
        }
    }

    private static Problem cutShort() {
        return new Problem(400, "upload-cut-short", "The body ended early or stalled, and nothing was published.");
    }
}
