package io.chordstream.music.format;

import io.chordstream.music.BadInputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;

/** The one place where users' bytes become text, whichever editor or spreadsheet saved them. */
public final class TextFile {
    private static final char BYTE_ORDER_MARK = 0xfeff;
    private static final int SNIFFED_BYTES = 256;

    private TextFile() {}

    /** Reads a file of limited size and parses its bytes. Any refusal gets the file's name in front. */
    public static <T> T read(Path file, AnnotationLimits limits, Function<byte[], T> parse) {
        try (InputStream in = Files.newInputStream(file)) {
            return parse.apply(readWithin(in, limits));
        } catch (NoSuchFileException e) {
            throw new BadInputException("file-not-found", file + ": no such file", e);
        } catch (IOException e) {
            throw new BadInputException("file-unreadable", file + ": cannot be read (" + e + ")", e);
        } catch (BadInputException e) {
            throw e.at(file.toString());
        }
    }

    static void requireWithin(byte[] bytes, AnnotationLimits limits) {
        if (bytes.length > limits.maxBytes()) {
            throw new BadInputException(
                    "annotation-too-large", "larger than the limit of " + limits.maxBytes() + " bytes");
        }
    }

    /** Passes each line with its place, {@code line 12}, which also goes in front of any refusal. */
    public static void forEachLine(String text, BiConsumer<String, String> readPlaceAndLine) {
        Iterator<String> lines = text.lines().iterator();
        for (int number = 1; lines.hasNext(); number++) {
            String place = "line " + number;
            try {
                readPlaceAndLine.accept(place, lines.next());
            } catch (BadInputException e) {
                throw e.at(place);
            }
        }
    }

    /** The content of a gzip file, such as a {@code .jamz}, or the bytes themselves. */
    static byte[] unzipped(byte[] bytes, AnnotationLimits limits) {
        if (!startsWith(bytes, 0x1f, 0x8b)) {
            return bytes;
        }
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
            return readWithin(in, limits);
        } catch (IOException e) {
            throw new BadInputException("not-text", "is a damaged gzip file", e);
        }
    }

    private static byte[] readWithin(InputStream in, AnnotationLimits limits) throws IOException {
        byte[] bytes = in.readNBytes((int) Math.min(limits.maxBytes() + 1L, Integer.MAX_VALUE));
        requireWithin(bytes, limits);
        return bytes;
    }

    /** Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and otherwise Windows-1252. */
    public static String decode(byte[] bytes) {
        String text;
        try {
            text = unicodeForm(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            text = withLegacyBytes(bytes);
        }
        // Files joined end to end have a mark in the middle, and DOS editors end a file with Ctrl-Z.
        text = text.replace(String.valueOf(BYTE_ORDER_MARK), "").replace("\032", "");
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException("not-text", "holds binary data, not text");
        }
        return text;
    }

    /** Streams text that is too long to hold. Unlike {@link #decode}, it replaces what is not Unicode, and keeps marks. */
    public static Reader reader(InputStream stream) throws IOException {
        InputStream in = new BufferedInputStream(stream);
        in.mark(SNIFFED_BYTES);
        Charset charset = unicodeForm(in.readNBytes(SNIFFED_BYTES));
        in.reset();
        return new InputStreamReader(in, charset);
    }

    /** Reads as Windows-1252 only what is not UTF-8, so that one pasted byte does not garble every other accent. */
    private static String withLegacyBytes(byte[] bytes) {
        Charset legacy = Charset.forName("windows-1252");
        CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        ByteBuffer in = ByteBuffer.wrap(bytes);
        CharBuffer text = CharBuffer.allocate(bytes.length);
        while (utf8.decode(in, text, true).isError()) {
            text.put(new String(new byte[] {in.get()}, legacy));
        }
        return text.flip().toString();
    }

    /** Chord files are mostly ASCII, so the places of their zero bytes give the encoding away. */
    private static Charset unicodeForm(byte[] bytes) {
        int sniffed = Math.min(bytes.length, SNIFFED_BYTES);
        int[] zeros = new int[4];
        for (int i = 0; i < sniffed; i++) {
            zeros[i % 4] += bytes[i] == 0 ? 1 : 0;
        }
        int often = Math.max(1, sniffed / 8);
        if (zeros[1] >= often && zeros[2] >= often) {
            return Charset.forName(zeros[3] > zeros[0] ? "UTF-32LE" : "UTF-32BE");
        }
        if (zeros[1] + zeros[3] >= often || startsWith(bytes, 0xff, 0xfe)) {
            return StandardCharsets.UTF_16LE;
        }
        if (zeros[0] + zeros[2] >= often || startsWith(bytes, 0xfe, 0xff)) {
            return StandardCharsets.UTF_16BE;
        }
        return StandardCharsets.UTF_8;
    }

    private static boolean startsWith(byte[] bytes, int first, int second) {
        return bytes.length >= 2 && (bytes[0] & 0xff) == first && (bytes[1] & 0xff) == second;
    }
}
