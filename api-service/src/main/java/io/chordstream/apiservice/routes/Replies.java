package io.chordstream.apiservice.routes;

import static java.nio.charset.StandardCharsets.UTF_8;

import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.net.URLEncoder;

/** What the routes' replies share. */
final class Replies {
    private Replies() {}

    static Response json(int status, Object document) {
        return Response.status(status)
                .type(MediaType.APPLICATION_JSON_TYPE)
                .entity(document)
                .build();
    }

    /** Text as one segment of a path, or as a file name in a header. */
    static String encoded(String text) {
        return URLEncoder.encode(text, UTF_8).replace("+", "%20").replace("*", "%2A");
    }
}
