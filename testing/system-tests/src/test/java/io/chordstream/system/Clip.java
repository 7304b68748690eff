package io.chordstream.system;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import javax.sound.sampled.AudioFileFormat;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;

/** Four seconds of C major and then G major, in sine tones. Clips differ in when the chord changes. */
record Clip(String track, double changeSeconds) {
    static final int SECONDS = 4;
    private static final int RATE_HZ = 11_025;
    private static final int[] C_MAJOR = {48, 60, 64, 67};
    private static final int[] G_MAJOR = {43, 59, 62, 67};

    static Clip numbered(int number) {
        return new Clip("clip-" + number, 1 + number % 21 / 10.0);
    }

    byte[] wav() throws IOException {
        int length = SECONDS * RATE_HZ;
        ByteBuffer samples = ByteBuffer.allocate(length * Short.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (int i = 0; i < length; i++) {
            double seconds = (double) i / RATE_HZ;
            double sum = 0;
            for (int midiNote : seconds < changeSeconds ? C_MAJOR : G_MAJOR) {
                sum += Math.sin(2 * Math.PI * 440 * Math.pow(2, (midiNote - 69) / 12.0) * seconds);
            }
            samples.putShort((short) (6000 * sum));
        }
        ByteArrayOutputStream file = new ByteArrayOutputStream();
        AudioSystem.write(
                new AudioInputStream(
                        new ByteArrayInputStream(samples.array()),
                        new AudioFormat(RATE_HZ, 16, 1, true, false),
                        length),
                AudioFileFormat.Type.WAVE,
                file);
        return file.toByteArray();
    }
}
