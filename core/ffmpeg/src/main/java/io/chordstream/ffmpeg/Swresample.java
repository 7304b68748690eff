package io.chordstream.ffmpeg;

import static org.bytedeco.ffmpeg.global.avutil.AV_SAMPLE_FMT_FLT;
import static org.bytedeco.ffmpeg.global.avutil.av_channel_layout_default;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc;
import static org.bytedeco.ffmpeg.global.swresample.swr_alloc_set_opts2;
import static org.bytedeco.ffmpeg.global.swresample.swr_convert;
import static org.bytedeco.ffmpeg.global.swresample.swr_free;
import static org.bytedeco.ffmpeg.global.swresample.swr_get_out_samples;
import static org.bytedeco.ffmpeg.global.swresample.swr_init;

import org.bytedeco.ffmpeg.avutil.AVChannelLayout;
import org.bytedeco.ffmpeg.swresample.SwrContext;
import org.bytedeco.javacpp.FloatPointer;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.PointerPointer;
import org.jspecify.annotations.Nullable;

/** Converts samples to interleaved floats at another rate, with no delay and no change of channels. */
final class Swresample implements AutoCloseable {
    private final SwrContext context = swr_alloc();
    private final int channels;
    private final Plane input = new Plane();
    private final Plane output = new Plane();
    private float[] samples = {};

    Swresample(int sampleFormat, int channels, int fromRate, int toRate) {
        this.channels = channels;
        try (AVChannelLayout layout = new AVChannelLayout()) {
            av_channel_layout_default(layout, channels);
            Ffmpeg.require(
                    swr_alloc_set_opts2(
                            context, layout, AV_SAMPLE_FMT_FLT, toRate, layout, sampleFormat, fromRate, 0, null),
                    "set up a resampler");
        }
        Ffmpeg.require(swr_init(context), "start a resampler");
    }

    /** Converts {@code frames} samples of each channel, and returns how many values {@link #samples} now holds. */
    int convert(@Nullable PointerPointer<?> planes, int frames) {
        int room = Math.max(1, swr_get_out_samples(context, frames));
        output.reserve(room * channels);
        int count = channels * Ffmpeg.require(swr_convert(context, output.table, room, planes, frames), "resample");
        if (samples.length < count) {
            samples = new float[room * channels];
        }
        output.floats.get(samples, 0, count);
        return count;
    }

    /** Converts mono floats. */
    int convert(float[] mono, int count) {
        input.reserve(count);
        input.floats.put(mono, 0, count);
        return convert(input.table, count);
    }

    /** Ends the stream, converting what the filter still holds. */
    int flush() {
        return convert((PointerPointer<?>) null, 0);
    }

    /** The result of the last conversion, which the next one overwrites. */
    float[] samples() {
        return samples;
    }

    @Override
    public void close() {
        swr_free(context);
        input.close();
        output.close();
    }

    /** Native floats, and the table of one pointer by which FFmpeg takes them. */
    private static final class Plane {
        private FloatPointer floats = new FloatPointer(1);
        private final PointerPointer<Pointer> table = new PointerPointer<>(1).put(0, floats);

        void reserve(int count) {
            if (floats.capacity() < count) {
                floats.close();
                floats = new FloatPointer(count);
                table.put(0, floats);
            }
        }

        void close() {
            floats.close();
            table.close();
        }
    }
}
