package io.chordstream.apiservice.guard;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.apiservice.ApiSettings;
import io.chordstream.apiservice.Problem;
import io.quarkus.oidc.AccessTokenCredential;
import io.quarkus.oidc.TenantIdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import io.vertx.core.http.Cookie;
import io.vertx.core.http.HttpServerRequest;
import jakarta.inject.Singleton;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.eclipse.microprofile.config.inject.ConfigProperty;
import org.jboss.logging.Logger;

/**
 * What a request's token allows: one of the configured tokens, or an access token of the OIDC provider. Quarkus's own
 * policies cannot depend on the address that is listened on.
 */
@Singleton
public final class Tokens {
    /** An audio element and an event stream can send no header, so the app's token travels in this. */
    public static final String COOKIE = "chordstream-token";

    private static final Logger LOG = Logger.getLogger(Tokens.class);
    private static final String BEARER = "Bearer ";
    private static final String REMEDY =
            "Set CHORDSTREAM_API_WRITE_TOKENS or OIDC, or turn the check off with CHORDSTREAM_API_AUTH=none.";

    /** Each includes those before it. */
    enum Right {
        NONE,
        READ,
        WRITE
    }

    private final List<String> readTokens;
    private final List<String> writeTokens;
    private final Optional<TenantIdentityProvider> oidc;
    private final boolean isOpen;

    Tokens(
            ApiSettings settings,
            TenantIdentityProvider provider,
            @ConfigProperty(name = "quarkus.oidc.tenant-enabled") boolean usesOidc,
            @ConfigProperty(name = "quarkus.http.host") String host)
            throws UnknownHostException {
        readTokens = settings.readTokens().orElse(List.of());
        writeTokens = settings.writeTokens().orElse(List.of());
        oidc = usesOidc ? Optional.of(provider) : Optional.empty();
        isOpen = settings.auth() == ApiSettings.Auth.NONE
                || (acceptsNone() && InetAddress.getByName(host).isLoopbackAddress());
        if (!isOpen && acceptsNone()) {
            LOG.errorf("The HTTP API refuses every request, since it listens on %s and has no token. %s", host, REMEDY);
        }
    }

    /** The bearer token, or else the cookie's. */
    public static Optional<String> in(HttpServerRequest request) {
        String header = request.getHeader("Authorization");
        if (header != null && header.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            return Optional.of(header.substring(BEARER.length()).strip());
        }
        return Optional.ofNullable(request.getCookie(COOKIE))
                .map(Cookie::getValue)
                .filter(value -> value.matches("([0-9a-f]{2})++"))
                .map(value -> new String(HexFormat.of().parseHex(value), UTF_8));
    }

    /** A token as the value of {@link #COOKIE}. */
    public static String forCookie(String token) {
        return HexFormat.of().formatHex(token.getBytes(UTF_8));
    }

    /** Whether every request is let in. */
    boolean isOpen() {
        return isOpen;
    }

    /** Fails with a {@link Problem} unless the request has a right. It does not block. */
    Uni<Right> require(Right needed, HttpServerRequest request) {
        if (isOpen() || needed == Right.NONE) {
            return Uni.createFrom().item(needed);
        }
        return in(request)
                .map(this::rightOf)
                .orElseThrow(() -> unauthorised("missing-token", "Send a token."))
                .invoke(right -> {
                    if (right.compareTo(needed) < 0) {
                        throw new Problem(
                                403,
                                "not-allowed",
                                "This token may not " + needed.name().toLowerCase(Locale.ROOT) + ".");
                    }
                });
    }

    private Uni<Right> rightOf(String token) {
        if (isAmong(token, writeTokens) || isAmong(token, readTokens)) {
            return Uni.createFrom().item(isAmong(token, writeTokens) ? Right.WRITE : Right.READ);
        }
        Problem wrong = unauthorised("bad-token", "The token is not valid.");
        return oidc.orElseThrow(() -> wrong)
                .authenticate(new AccessTokenCredential(token))
                .onItem()
                .ifNull()
                .failWith(wrong)
                .map(Tokens::rightOf)
                .onFailure()
                .transform(cause -> wrong);
    }

    private static Right rightOf(SecurityIdentity user) {
        if (user.hasRole("chordstream-write")) {
            return Right.WRITE;
        }
        return user.hasRole("chordstream-read") ? Right.READ : Right.NONE;
    }

    private boolean acceptsNone() {
        return readTokens.isEmpty() && writeTokens.isEmpty() && oidc.isEmpty();
    }

    private Problem unauthorised(String code, String detail) {
        return new Problem(401, code, acceptsNone() ? "The service has no token yet. " + REMEDY : detail)
                .withHeader("WWW-Authenticate", "Bearer");
    }

    /** The time that it takes tells nothing of the tokens. */
    private static boolean isAmong(String token, List<String> known) {
        return known.stream().anyMatch(each -> MessageDigest.isEqual(token.getBytes(UTF_8), each.getBytes(UTF_8)));
    }
}
