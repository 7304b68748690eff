package io.chordstream.features.chroma;

import io.chordstream.features.audio.Audio;
import io.chordstream.features.beats.BeatTracker;
import io.chordstream.features.beats.Onsets;
import io.chordstream.features.beats.Pulse;
import io.chordstream.features.beats.Tactus;
import io.chordstream.features.pitch.Intonation;
import io.chordstream.features.spectrum.Hpss;
import io.chordstream.features.spectrum.PitchSpectrum;
import io.chordstream.features.spectrum.Spectrogram;
import io.chordstream.features.spectrum.SpectrogramCache;
import io.chordstream.features.spectrum.Stft;
import org.jspecify.annotations.Nullable;

/** The analyses of one track that its chromagrams share. Each is computed when first asked for, on one thread. */
public final class TrackAnalysis implements AutoCloseable {
    private final Audio audio;
    private final SpectrogramCache spectrograms = new SpectrogramCache();
    private @Nullable Intonation intonation;
    private @Nullable Onsets onsets;
    private @Nullable Pulse pulse;
    private @Nullable Audio harmonicPart;

    /** Borrows the audio, which stays open after {@link #close}. */
    public TrackAnalysis(Audio audio) {
        this.audio = audio;
    }

    public Audio audio() {
        return audio;
    }

    /** The audio without its drums and attacks. */
    public Audio harmonicPart() {
        if (harmonicPart == null) {
            harmonicPart = Hpss.harmonicPart(audio);
        }
        return harmonicPart;
    }

    /** The frames of {@link Stft#forNotes}, for the audio or its harmonic part. */
    public Spectrogram noteSpectra(Audio part) {
        return shared(Stft.forNotes(part));
    }

    /** The {@link PitchSpectrum} of the audio or its harmonic part, in the track's tuning. */
    public Spectrogram pitchSpectra(Audio part) {
        return shared(new PitchSpectrum(part, intonation().tuningHz()));
    }

    public Intonation intonation() {
        if (intonation == null) {
            intonation = Intonation.of(noteSpectra(audio));
        }
        return intonation;
    }

    public Onsets onsets() {
        if (onsets == null) {
            onsets = Onsets.of(audio);
        }
        return onsets;
    }

    /** The beats that a listener would tap: those of the {@link #pulse}, or every second one. */
    public Pulse tactus() {
        return Tactus.of(pulse(), onsets(), noteSpectra(audio), intonation().tuningHz());
    }

    /** The pulse that frames follow. It errs on the fast side, which loses no chord change. */
    public Pulse pulse() {
        if (pulse == null) {
            pulse = BeatTracker.track(onsets());
        }
        return pulse;
    }

    /** The frames of a transform, computed once for all the chromagrams that ask for an equal one if memory allows. */
    public Spectrogram shared(Spectrogram transform) {
        return spectrograms.share(transform);
    }

    @Override
    public void close() {
        if (harmonicPart != null) {
            harmonicPart.close();
        }
    }
}
