package io.chordstream.events;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** SHA-256 in lower-case hexadecimal, as {@code sha256sum} prints it. */
public final class Digests {
    private Digests() {}

    /** Stands for some texts where they themselves must not be kept. It has 128 bits. */
    public static String of(String... texts) {
        MessageDigest digest = start();
        for (String text : texts) {
            digest.update((text.length() + ":" + text).getBytes(UTF_8));
        }
        return finish(digest).substring(0, 32);
    }

    static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }

    static String finish(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }
}
