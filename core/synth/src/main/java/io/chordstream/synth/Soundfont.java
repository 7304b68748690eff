package io.chordstream.synth;

import io.chordstream.music.BadInputException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import javax.sound.midi.Instrument;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiSystem;
import org.jspecify.annotations.Nullable;

/** The sampled instruments of a SoundFont 2 file, held in memory. */
final class Soundfont implements Sounds {
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int LIST_HEADER_BYTES = 12;

    private final Gervill gervill = new Gervill();
    private final Path file;
    private final List<Instrument> pitched;
    private final List<Instrument> kits;

    private Soundfont(Path file, Instrument[] instruments) {
        this.file = file;
        List<Instrument> firstBank = Arrays.stream(instruments)
                .filter(instrument -> instrument.getPatch().getBank() == 0)
                .toList();
        pitched = firstBank.stream().filter(instrument -> !isKit(instrument)).toList();
        kits = firstBank.stream().filter(Soundfont::isKit).toList();
        if (pitched.isEmpty()) {
            throw refusal(file, "it has no pitched instrument in bank 0", null);
        }
    }

    static Soundfont read(Path file) {
        if (!Files.isRegularFile(file)) {
            throw refusal(file, "there is no such file", null);
        }
        return new Soundfont(file, instruments(file));
    }

    private static Instrument[] instruments(Path file) {
        try (FileChannel channel = FileChannel.open(file);
                InputStream in = new BufferedInputStream(Files.newInputStream(file))) {
            checkLayout(channel);
            return MidiSystem.getSoundbank(in).getInstruments();
        } catch (IOException | InvalidMidiDataException | RuntimeException e) {
            throw refusal(file, e instanceof LayoutException ? e.getMessage() : "it is damaged or unreadable", e);
        }
    }

    /** The JDK allocates whatever size a chunk claims, and would take a WAV or a JAR file for a soundbank. */
    private static void checkLayout(FileChannel channel) throws IOException {
        ByteBuffer header = header(channel, 0);
        if (!tag(header, 0).equals("RIFF") || !tag(header, CHUNK_HEADER_BYTES).equals("sfbk")) {
            throw new LayoutException("it is not a SoundFont 2 file");
        }
        if (channel.size() > Runtime.getRuntime().maxMemory() / 2) {
            throw new LayoutException("it is larger than half of Java's heap, which -Xmx sets");
        }
        for (long position = 0; position + CHUNK_HEADER_BYTES <= channel.size(); ) {
            ByteBuffer chunk = header(channel, position);
            long size = Integer.toUnsignedLong(chunk.getInt(4));
            if (position + CHUNK_HEADER_BYTES + size > channel.size()) {
                throw new LayoutException("it is cut short");
            }
            boolean holdsChunks = position == 0 || tag(chunk, 0).equals("LIST");
            position += holdsChunks ? LIST_HEADER_BYTES : CHUNK_HEADER_BYTES + size + size % 2;
        }
    }

    private static ByteBuffer header(FileChannel channel, long position) throws IOException {
        ByteBuffer header = ByteBuffer.allocate(LIST_HEADER_BYTES).order(ByteOrder.LITTLE_ENDIAN);
        channel.read(header, position);
        return header;
    }

    private static String tag(ByteBuffer header, int offset) {
        return StandardCharsets.US_ASCII
                .decode(header.duplicate().clear().slice(offset, 4))
                .toString();
    }

    /** The exported API tells a kit from an instrument only in this description. */
    private static boolean isKit(Instrument instrument) {
        return instrument.toString().startsWith("Drumkit");
    }

    /** A programme that the soundfont lacks is played by the nearest that it has, and missing drums are silent. */
    @Override
    public float[] play(Part part, int sampleCount) {
        Comparator<Instrument> distance = Comparator.comparingInt(
                instrument -> Math.abs(instrument.getPatch().getProgram() - part.programme()));
        try {
            return (part.isDrums() ? kits : pitched)
                    .stream()
                            .min(distance)
                            .map(instrument -> gervill.play(part, instrument, sampleCount))
                            .orElseGet(() -> new float[sampleCount]);
        } catch (IndexOutOfBoundsException | IllegalArgumentException e) {
            throw refusal(file, "the samples of programme " + part.programme() + " are damaged", e);
        }
    }

    private static BadInputException refusal(Path file, @Nullable String reason, @Nullable Throwable cause) {
        return new BadInputException(
                "soundfont-unreadable",
                file + ": cannot be used as a soundfont, because " + reason + ". Give a whole General MIDI .sf2 file.",
                cause);
    }

    private static final class LayoutException extends IOException {
        private static final long serialVersionUID = 1L;

        LayoutException(String reason) {
            super(reason);
        }
    }
}
