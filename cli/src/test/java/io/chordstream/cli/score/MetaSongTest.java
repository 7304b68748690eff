package io.chordstream.cli.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import io.chordstream.cli.Run;
import io.chordstream.cli.Songs;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MetaSongTest {
    private Folder folder;

    @BeforeEach
    void open(@TempDir Path root) {
        folder = new Folder(root);
    }

    @Test
    void sheetsAreAlignedAndOneThatDoesNotFitIsSetAside() throws IOException {
        for (String id : List.of("right", "wrong")) {
            Songs.write(folder.path("audio/" + id + ".flac"));
            folder.text("found/" + id + ".lab", Songs.LAB);
        }
        folder.text("sheets/right.cho", "{meta: genre Doo-wop}\n[D]One [Bm]tone [G]too [A]high\n");
        folder.text("sheets/wrong.cho", "[Cm]An [F#m]other [Ebm]song [Am]by [Em]far [Bbm]and [G#m]wide\n");
        JsonNode json = folder.json("sheets found --audio audio --model hpa --by genre");

        assertThat(json.get("majmin").asDouble()).isGreaterThan(0.85);
        assertThat(json.at("/systems/0/songs").asInt()).isEqualTo(1);
        assertThat(json.get("outliers")).map(JsonNode::asText).containsExactly("wrong");
        assertThat(json.at("/groups/0/value").asText()).isEqualTo("Doo-wop");
    }

    @Test
    void aSheetNeedsItsRecordingAndIsNoEstimate() {
        folder.text("song.cho", "[C]La [G]la\n");
        folder.lab("found.lab", "C G");

        assertThat(folder.score("song.cho found.lab").failedWith(1)).contains("song.cho", "--audio");
        assertThat(folder.score("found.lab song.cho").failedWith(1)).contains("song.cho: is a chord sheet");
    }

    /** Each pseudo annotation has a wrong last tenth, so every pseudo accuracy is 0.1 too low. */
    @Test
    void calibrationRecoversTheTrueAccuracyOfTheOtherSongs() {
        for (int right = 1; right <= 6; right++) {
            folder.lab("pseudo/" + right + ".lab", "C ".repeat(9) + "F");
            folder.lab("a/" + right + ".lab", "G ".repeat(9 - right) + "C ".repeat(right + 1));
            folder.lab("b/" + right + ".lab", "G ".repeat(10 - right) + "C ".repeat(right));
            if (right <= 4) {
                folder.lab("truth/" + right + ".lab", "C ".repeat(10));
            }
        }
        folder.text("tags.tsv", "id\tera\n1\told\n5\told\n6\tnew\n");
        JsonNode json = folder.json("pseudo a b --calibrate truth --tags tags.tsv --by era");

        assertThat(json.at("/calibration/fittedOn")).hasSize(4);
        assertThat(json.at("/calibration/systems/0/pseudo").asDouble()).isCloseTo(0.55, within(1e-9));
        assertThat(json.at("/calibration/systems/0/mean/low").asDouble()).isCloseTo(0.65, within(1e-9));
        assertThat(json.at("/calibration/systems/0/tracks/6/estimate").asDouble())
                .isCloseTo(0.7, within(1e-9));
        assertThat(json.at("/groups/2/calibration/systems/0/mean/estimate").asDouble())
                .isCloseTo(0.6, within(1e-9));
        assertThat(folder.score("pseudo b a --calibrate truth --calibration single --intervals paper")
                        .succeeded())
                .contains("4 songs: single model, paper intervals")
                .containsPattern("a +2 +55.0 +65.0 ")
                .containsPattern("a +b +\\+10.0 +\\+10.0 to \\+10.0\n");
    }

    @Test
    void aFailedCalibrationLeavesThePseudoAccuracies() {
        folder.lab("pseudo/song.lab", "C G");
        folder.lab("found/song.lab", "C C");
        Run run = folder.score("pseudo found --calibrate pseudo");

        assertThat(run.failedWith(1)).contains("at least 3 songs");
        assertThat(run.out()).containsPattern("majmin +50.0");
    }
}
