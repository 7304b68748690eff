import io.chordstream.features.FeatureExtractor;
import io.chordstream.features.audio.AudioLimits;
import io.chordstream.ffmpeg.FfmpegDecoder;
import io.chordstream.recognisers.BundledModels;
import io.chordstream.recognisers.DecodeOptions;
import java.nio.file.Path;
import java.util.List;

/** Prints a file's chords: java -cp 'cli/target/lib/*' examples/Analyse.java song.mp3 */
class Analyse {
    public static void main(String[] args) {
        var model = BundledModels.get("default");
        try (var audio = new FfmpegDecoder(AudioLimits.DEFAULT).decode(Path.of(args[0]))) {
            var features = FeatureExtractor.extract(audio, List.of(model.features()));
            var chords = model.analyse("song", features, DecodeOptions.DEFAULT).transcription().chords();
            chords.segments().forEach(chord -> System.out.println(chord.start() + "\t" + chord.label()));
        }
    }
}
