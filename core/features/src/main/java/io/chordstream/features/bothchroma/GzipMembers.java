package io.chordstream.features.bothchroma;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.GZIPInputStream;

/**
 * Reads the members of a gzip file in a loop. The JDK moves on to the next member by calling {@code read} again, so a
 * few thousand empty ones would overflow the stack.
 */
final class GzipMembers extends GZIPInputStream {
    private boolean reading;

    GzipMembers(InputStream in) throws IOException {
        super(in);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (reading || length == 0) {
            return 0;
        }
        reading = true;
        try {
            int count;
            do {
                count = super.read(buffer, offset, length);
            } while (count == 0);
            return count;
        } finally {
            reading = false;
        }
    }
}
