package io.chordstream.featureservice;

import io.chordstream.features.audio.Cancellation;
import io.chordstream.music.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jboss.logging.Logger;

/** Copies a remote file to disk, since many formats cannot be decoded without seeking. Passing faults are tried again. */
final class Downloads {
    private static final Logger LOG = Logger.getLogger(Downloads.class);
    private static final int BLOCK_BYTES = 64 << 10;

    /** Pauses stop growing at 32 times the first. */
    private static final int MAX_DOUBLINGS = 5;

    private static final Set<Integer> ABSENT = Set.of(404, 410);

    /** Request Timeout, Too Early and Too Many Requests. Every status from 500 up also counts as passing. */
    private static final Set<Integer> BUSY = Set.of(408, 425, 429);

    /** One try. An {@link IOException} is a passing fault, and a {@link BadInputException} a lasting one. */
    interface Transfer {
        void to(FileChannel file) throws IOException;
    }

    /** A passing fault whose message holds no secret, and no detail that differs between tries. */
    static final class PassingFault extends IOException {
        private static final long serialVersionUID = 1L;

        PassingFault(String reason) {
            super(reason);
        }
    }

    private final long maxBytes;
    private final int retries;
    private final Duration firstPause;
    private final Runnable onRetry;

    Downloads(long maxBytes, int retries, Duration firstPause, Runnable onRetry) {
        this.maxBytes = maxBytes;
        this.retries = retries;
        this.firstPause = firstPause;
        this.onRetry = onRetry;
    }

    /** Blocks until the whole file has come. Closing the result deletes it; on Unix, so does the death of the process. */
    FileChannel fetch(URI uri, Transfer transfer) throws IOException {
        FileChannel file = FileChannel.open(
                Files.createTempFile("chordstream-", ".download"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        try {
            retry(uri, transfer, file);
            return file;
        } catch (RuntimeException | Error e) {
            file.close();
            throw e;
        }
    }

    /** Copies a response's body, whose stated length is negative if the server gave none. */
    void copy(InputStream body, long statedBytes, FileChannel file) throws IOException {
        checkSize(statedBytes);
        OutputStream out = Channels.newOutputStream(file.truncate(0));
        byte[] block = new byte[BLOCK_BYTES];
        long copied = 0;
        for (int count = body.read(block); count >= 0; count = body.read(block)) {
            copied += count;
            checkSize(copied);
            out.write(block, 0, count);
        }
        if (copied < statedBytes) {
            throw new PassingFault("the answer was cut short");
        }
    }

    /** Throws what an HTTP status other than success means. */
    static void refuse(URI uri, int status) throws PassingFault {
        if (status >= HttpURLConnection.HTTP_INTERNAL_ERROR || BUSY.contains(status)) {
            throw new PassingFault("status " + status);
        }
        if (ABSENT.contains(status)) {
            throw Uris.notFound(uri);
        }
        throw new BadInputException(
                "uri-refused",
                "The server answered %s with status %d. Check the service's credentials and region, and that the link has not expired."
                        .formatted(Uris.quote(uri), status));
    }

    private void retry(URI uri, Transfer transfer, FileChannel file) {
        for (int retry = 0; ; retry++) {
            try {
                transfer.to(file);
                return;
            } catch (IOException e) {
                Cancellation.check();
                // A library's message may quote the whole uri.
                String reason = e instanceof PassingFault
                        ? e.getMessage()
                        : e.getClass().getSimpleName();
                if (retry >= retries) {
                    throw new BadInputException(
                            "uri-unavailable",
                            "Cannot fetch %s (%s, on try %d). Replay the record once the server works."
                                    .formatted(Uris.quote(uri), reason, retry + 1));
                }
                LOG.infof("Cannot fetch %s (%s), and will try again", Uris.quote(uri), reason);
                onRetry.run();
                pause(retry);
            }
        }
    }

    /** Up to a quarter is added at random, so that replicas do not return all at once. */
    private void pause(int retry) {
        long millis = firstPause.toMillis() << Math.min(retry, MAX_DOUBLINGS);
        try {
            Thread.sleep(millis + ThreadLocalRandom.current().nextLong(millis / 4 + 1));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            Cancellation.check();
        }
    }

    private void checkSize(long bytes) {
        if (bytes > maxBytes) {
            throw new BadInputException(
                    "audio-too-large",
                    String.format(
                            Locale.ROOT,
                            "The file is past the limit of %,d bytes. Compress it, split it, or raise the limit.",
                            maxBytes));
        }
    }
}
