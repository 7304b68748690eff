package io.chordstream.trainingservice;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.events.ChromagramRecord;
import io.chordstream.servicekit.LoopbackPipeline;
import io.chordstream.servicekit.Outsider;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(LoopbackPipeline.class)
class TrainingServiceTest {
    Outsider user;

    @Test
    void annotatedTracksTrainAModelThatIsJudgedByOthers() throws Exception {
        List<String> tunes = List.of("C A:min F G", "D:min G C A:min", "F G E:min A:min", "G C D E:min", "C F G C");
        for (int i = 0; i < tunes.size(); i++) {
            byte[] features = ChromagramRecord.write(Tracks.features(tunes.get(i), Tracks.CHROMA));
            user.publish("chromagrams", "song-" + i, features, Map.of());
            user.publish("annotations", "song-" + i, Tracks.lab(tunes.get(i)));
        }
        user.publish("training", "mine", "{\"model\": \"mine\", \"recogniser\": \"hpa\"}");

        JsonNode report = new ObjectMapper().readTree(user.await("models", "report/mine/"));

        assertThat(report.get("trainingTracks").asInt()).isEqualTo(2);
        assertThat(report.get("heldOutTracks").asInt()).isEqualTo(3);
        assertThat(report.at("/active/model")).isNotEqualTo(report.at("/candidate/model"));
        assertThat(report.toString()).contains("trainedOn").doesNotContain("song-");
    }

    @Test
    void aMisspeltRequestFails() throws Exception {
        user.publish("training", "misspelt", "{\"model\": \"other\", \"recognizer\": \"hpa\"}");

        assertThat(user.awaitText("failures", "misspelt")).contains("bad-training-request", "recognizer");
    }

    @Test
    void itBecomesReadyAndShowsItsLag() throws Exception {
        user.awaitPage("/q/health/ready", "UP");
        user.awaitPage("/q/health/live", "UP");
        user.awaitPage("/q/metrics", "chordstream_lag_records{group=\"chordstream.training-service\"");
    }
}
