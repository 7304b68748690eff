package io.chordstream.evalservice;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.chordstream.servicekit.LoopbackPipeline;
import io.chordstream.servicekit.Outsider;
import io.quarkus.test.common.QuarkusTestResource;
import io.quarkus.test.junit.QuarkusTest;
import java.util.Map;
import org.junit.jupiter.api.Test;

@QuarkusTest
@QuarkusTestResource(LoopbackPipeline.class)
class EvalServiceTest {
    Outsider user;

    @Test
    void aPredictionIsScoredAndRanked() throws Exception {
        user.publish("predictions", "song", "0 4 C:maj\n".getBytes(UTF_8), Map.of("system", "theirs"));
        user.publish("annotations", "song", "0 3 C:maj\n3 4 G:maj\n");

        JsonNode score = new ObjectMapper().readTree(user.await("scores", "song"));

        assertThat(score.at("/metrics/majmin").asDouble()).isEqualTo(0.75);
        user.awaitPage("/leaderboard", "theirs");
    }

    @Test
    void aBadAnnotationFailsAndAnUnknownMetricIsRefused() throws Exception {
        user.publish("annotations", "overlapping", "0 3 C:maj\n1 4 G:maj\n");

        assertThat(user.awaitText("failures", "overlapping")).contains("\"stage\":\"annotations\"", "line 2");
        assertThat(user.get("/leaderboard?metric=none").statusCode()).isEqualTo(400);
    }

    @Test
    void itBecomesReadyAndShowsItsLag() throws Exception {
        user.awaitPage("/q/health/ready", "UP");
        user.awaitPage("/q/health/live", "UP");
        user.awaitPage("/q/metrics", "chordstream_lag_records{group=\"chordstream.eval-service\"");
    }
}
