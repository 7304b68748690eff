package io.chordstream.music;

import java.util.List;

/**
 * The result for one track, as the chords topic and the command line give it.
 *
 * @param model the model's name and version, such as {@code default@3fa9c1}
 * @param tuningHz the frequency of the A above middle C
 * @param tempoBpm 0 if the track has no pulse
 * @param warnings what was wrong with the input but did not stop the analysis
 */
public record Analysis(
        String track,
        String model,
        Transcription transcription,
        double tuningHz,
        double tempoBpm,
        List<Double> beatSeconds,
        List<String> warnings) {
    public Analysis {
        beatSeconds = List.copyOf(beatSeconds);
        warnings = List.copyOf(warnings);
    }

    public Analysis withTranscription(Transcription other) {
        return new Analysis(track, model, other, tuningHz, tempoBpm, beatSeconds, warnings);
    }
}
