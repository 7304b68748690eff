package io.chordstream.cli.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.chordstream.music.Analysis;
import io.chordstream.music.Timeline;
import io.chordstream.music.Transcription;
import io.chordstream.music.format.LabFile;
import io.chordstream.text.PlainText;
import java.util.List;
import java.util.Map;

/** The chords as a lab file. A folder also gets the keys and the bass. */
final class LabFormat implements ResultFormat {
    private static final String KEYS = ".key.lab";
    private static final String BASS = ".bass.lab";

    @Override
    public byte[] render(Analysis analysis) {
        return lab(analysis.transcription().chords());
    }

    @Override
    public String suffix() {
        return ".chords.lab";
    }

    @Override
    public Map<String, byte[]> files(Analysis analysis) {
        Transcription transcription = analysis.transcription();
        return Map.of(suffix(), render(analysis), KEYS, lab(transcription.keys()), BASS, lab(transcription.bass()));
    }

    @Override
    public List<String> suffixes() {
        return List.of(suffix(), KEYS, BASS);
    }

    @Override
    public String heading(Analysis analysis, boolean first) {
        return "# " + PlainText.oneLine(analysis.track()) + "\n";
    }

    private static byte[] lab(Timeline<?> timeline) {
        return LabFile.write(timeline).getBytes(UTF_8);
    }
}
