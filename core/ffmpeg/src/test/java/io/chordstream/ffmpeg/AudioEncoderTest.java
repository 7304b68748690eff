package io.chordstream.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.audio.AudioLimits;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AudioEncoderTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"tune.flac", "tune.OGG"})
    void writesRepeatableFilesThatKeepTheirTime(String name) {
        Path file = folder.resolve(name);
        Path again = folder.resolve("again-" + name);
        AudioEncoder.write(Tool.tune(), Tool.RATE, file);
        AudioEncoder.write(Tool.tune(), Tool.RATE, again);

        assertThat(file).hasSameBinaryContentAs(again);
        try (Audio audio = new FfmpegDecoder(AudioLimits.DEFAULT).decode(file)) {
            assertThat(audio.durationSeconds()).isCloseTo(Tool.SECONDS, within(0.001));
            assertThat(Tool.likeness(audio, 0, Tool.SECONDS)).isGreaterThan(0.99);
            assertThat(audio.warnings()).isEmpty();
        }
    }

    @Test
    void refusesOtherEndings() {
        assertThatThrownBy(() -> AudioEncoder.write(Tool.tune(), Tool.RATE, folder.resolve("tune.mp3")))
                .hasMessageContaining(".flac or .ogg");
    }
}
