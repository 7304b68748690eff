package io.chordstream.synth;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.nio.ByteBuffer;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import javax.sound.midi.Instrument;
import javax.sound.midi.InvalidMidiDataException;
import javax.sound.midi.MidiUnavailableException;
import javax.sound.midi.Receiver;
import javax.sound.midi.ShortMessage;
import javax.sound.midi.Synthesizer;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;

/**
 * Plays one part on the JDK's synthesiser, without a sound card and as fast as it computes. The method for that is not
 * exported, and {@code --release} forbids compiling against it, so it is reached through method handles.
 */
final class Gervill {
    private static final AudioFormat FORMAT = new AudioFormat(
            AudioFormat.Encoding.PCM_FLOAT, Rendering.SAMPLE_RATE_HZ, 32, 1, 4, Rendering.SAMPLE_RATE_HZ, true);

    /** Effects are the mixer's job. Loading the default soundbank would write a file into the home folder. */
    private static final Map<String, Object> SETTINGS = Map.of(
            "reverb", false,
            "chorus", false,
            "auto gain control", false,
            "jitter correction", false,
            "load default soundbank", false,
            "max polyphony", 32);

    /** Envelopes move 147 times a second, so a note is heard one such step late. */
    private static final int LATENCY_SAMPLES = Rendering.SAMPLE_RATE_HZ / 147;

    static final int DRUM_CHANNEL = 9;
    private static final int BEND_RANGE_SEMITONES = 12;
    private static final int BEND_CENTRE = 8192;
    private static final double BEND_INTERVAL_SECONDS = 0.012;

    private final MethodHandle constructor;
    private final MethodHandle openStream;

    Gervill() {
        try {
            Class<?> type = Class.forName("com.sun.media.sound.SoftSynthesizer");
            MethodHandles.Lookup lookup = MethodHandles.lookup();
            constructor = lookup.findConstructor(type, MethodType.methodType(void.class));
            openStream = lookup.findVirtual(
                    type, "openStream", MethodType.methodType(AudioInputStream.class, AudioFormat.class, Map.class));
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException(
                    "Soundfonts need the JDK's synthesiser. Start Java with"
                            + " --add-exports java.desktop/com.sun.media.sound=ALL-UNNAMED",
                    e);
        }
    }

    float[] play(Part part, Instrument instrument, int sampleCount) {
        try (Synthesizer synthesiser = (Synthesizer) call(constructor);
                AudioInputStream stream = (AudioInputStream) call(openStream, synthesiser, FORMAT, SETTINGS)) {
            synthesiser.loadInstrument(instrument);
            Channel channel = new Channel(synthesiser.getReceiver(), part.isDrums() ? DRUM_CHANNEL : 0);
            channel.select(instrument);
            channel.perform(part);
            return read(stream, sampleCount);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (MidiUnavailableException | InvalidMidiDataException e) {
            throw new IllegalStateException("The JDK's synthesiser refused a part", e);
        }
    }

    private static Object call(MethodHandle handle, Object... arguments) {
        try {
            return handle.invokeWithArguments(arguments);
        } catch (RuntimeException | Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalStateException("The JDK's synthesiser did not start", e);
        }
    }

    private static float[] read(AudioInputStream stream, int sampleCount) throws IOException {
        stream.readNBytes(LATENCY_SAMPLES * Float.BYTES);
        float[] samples = new float[sampleCount];
        byte[] block = new byte[4096 * Float.BYTES];
        for (int done = 0; done < sampleCount; done += block.length / Float.BYTES) {
            int count = Math.min(block.length / Float.BYTES, sampleCount - done);
            stream.readNBytes(block, 0, count * Float.BYTES);
            ByteBuffer.wrap(block).asFloatBuffer().get(samples, done, count);
        }
        return samples;
    }

    private record Channel(Receiver receiver, int number) {
        void select(Instrument instrument) throws InvalidMidiDataException {
            send(0, ShortMessage.PROGRAM_CHANGE, instrument.getPatch().getProgram(), 0);
            // Registered parameter 0 is the range of the pitch wheel.
            send(0, ShortMessage.CONTROL_CHANGE, 101, 0);
            send(0, ShortMessage.CONTROL_CHANGE, 100, 0);
            send(0, ShortMessage.CONTROL_CHANGE, 6, BEND_RANGE_SEMITONES);
        }

        void perform(Part part) throws InvalidMidiDataException {
            bend(0, part.detuneSemitones());
            List<Tone> tones = part.tones().stream()
                    .sorted(Comparator.comparingDouble(Tone::start))
                    .toList();
            for (int i = 0; i < tones.size(); i++) {
                Tone tone = tones.get(i);
                for (double age = 0; tone.bends() && tone.start() + age < tone.end(); age += BEND_INTERVAL_SECONDS) {
                    bend(tone.start() + age, part.detuneSemitones() + tone.bendSemitones(age));
                }
                send(tone.start(), ShortMessage.NOTE_ON, tone.pitch(), tone.velocity());
                send(release(tones, i), ShortMessage.NOTE_OFF, tone.pitch(), 0);
            }
        }

        /** A note-off ends every note of its pitch, so it must come before that pitch is struck again. */
        private static double release(List<Tone> tones, int index) {
            Tone tone = tones.get(index);
            for (int i = index + 1; i < tones.size() && tones.get(i).start() < tone.end(); i++) {
                if (tones.get(i).pitch() == tone.pitch()) {
                    return tones.get(i).start();
                }
            }
            return tone.end();
        }

        private void bend(double seconds, double semitones) throws InvalidMidiDataException {
            int value = BEND_CENTRE + (int) Math.round(BEND_CENTRE * semitones / BEND_RANGE_SEMITONES);
            send(seconds, ShortMessage.PITCH_BEND, value & 0x7f, value >> 7);
        }

        /** Messages for the same microsecond take effect in the order in which they were sent. */
        private void send(double seconds, int command, int first, int second) throws InvalidMidiDataException {
            receiver.send(new ShortMessage(command, number, first, second), Math.round(seconds * 1e6));
        }
    }
}
