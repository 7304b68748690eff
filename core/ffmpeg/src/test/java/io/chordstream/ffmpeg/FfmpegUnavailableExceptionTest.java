package io.chordstream.ffmpeg;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FfmpegUnavailableExceptionTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            /lib/libm.so.6: version `GLIBC_2.35' not found (required by libavutil.so.60) | too old for the FFmpeg libraries: it lacks GLIBC_2.35 | false
            /lib/libstdc++.so.6: version `GLIBCXX_3.4.29' not found                       | it lacks GLIBCXX_3.4.29 | false
            Error loading shared library ld-linux-x86-64.so.2: No such file or directory | musl | false
            libjniavutil.so: failed to map segment from shared object                    | failed to map segment | true
            """)
    void namesWhatTheSystemComplainedOf(String complaint, String named, boolean blamesTheCache) {
        LinkageError failure = new UnsatisfiedLinkError("no jniavutil in java.library.path");
        failure.initCause(new UnsatisfiedLinkError(complaint));

        String message = FfmpegUnavailableException.explain(failure);

        assertThat(message).contains(named);
        assertThat(message.contains("cachedir")).isEqualTo(blamesTheCache);
    }
}
