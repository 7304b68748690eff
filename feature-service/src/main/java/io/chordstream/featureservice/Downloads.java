package io.chordstream.featureservice;

import io.chordstream.features.audio.Cancellation;
import io.chordstream.music.BadInputException;
import io.smallrye.faulttolerance.api.Guard;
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
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Set;
import org.jboss.logging.Logger;

/** Copies a remote file to disk, since many formats cannot be decoded without seeking. Passing faults are tried again. */
final class Downloads {
    private static final Logger LOG = Logger.getLogger(Downloads.class);
    private static final int BLOCK_BYTES = 64 << 10;

    /** Pauses double, up to this many times the first. */
    private static final int MAX_GROWTH = 32;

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
    private final Guard retrying;

    Downloads(long maxBytes, int retries, Duration firstPause, Runnable onRetry) {
        this.maxBytes = maxBytes;
        this.retries = Math.max(0, retries);
        long pauseMillis = Math.max(1, firstPause.toMillis());
        // Not an annotation, whose settings have other names. The job's deadline bounds the time.
        this.retrying = Guard.create()
                .withDescription("download")
                .withRetry()
                .retryOn(IOException.class)
                .maxRetries(this.retries)
                .maxDuration(0, ChronoUnit.MILLIS)
                .delay(pauseMillis, ChronoUnit.MILLIS)
                .jitter(pauseMillis / 4, ChronoUnit.MILLIS)
                .onRetry(onRetry)
                .withExponentialBackoff()
                .maxDelay(MAX_GROWTH * pauseMillis, ChronoUnit.MILLIS)
                .done()
                .done()
                .build();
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
                "The server answered %s with status %d. Check that the file exists, that the link has not expired, and the service's credentials and region."
                        .formatted(Uris.quote(uri), status));
    }

    private void retry(URI uri, Transfer transfer, FileChannel file) {
        try {
            retrying.call(() -> attempt(uri, transfer, file), FileChannel.class);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            Cancellation.check();
        } catch (RuntimeException e) {
            throw e;
        } catch (Exception e) {
            throw new BadInputException(
                    "uri-unavailable",
                    "Cannot fetch %s (%s, on try %d). Replay the record once the server works."
                            .formatted(Uris.quote(uri), e.getMessage(), retries + 1));
        }
    }

    private static FileChannel attempt(URI uri, Transfer transfer, FileChannel file) throws PassingFault {
        try {
            transfer.to(file);
            return file;
        } catch (IOException e) {
            Cancellation.check();
            // A library's message may quote the whole uri.
            PassingFault fault = e instanceof PassingFault known
                    ? known
                    : new PassingFault(e.getClass().getSimpleName());
            LOG.infof("Cannot fetch %s (%s)", Uris.quote(uri), fault.getMessage());
            throw fault;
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
