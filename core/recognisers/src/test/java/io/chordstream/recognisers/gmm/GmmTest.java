package io.chordstream.recognisers.gmm;

import static io.chordstream.recognisers.Songs.chords;
import static io.chordstream.recognisers.Songs.labels;
import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.recognisers.Model;
import io.chordstream.recognisers.Songs;
import io.chordstream.recognisers.TrainingPlan;
import io.chordstream.recognisers.corpus.Corpus;
import io.chordstream.recognisers.corpus.Example;
import io.chordstream.recognisers.corpus.Progression;
import io.chordstream.recognisers.method.ChordStates;
import java.util.List;
import org.junit.jupiter.api.Test;

class GmmTest {
    private static Example labelled(String sound, String label) {
        return new Example(
                sound,
                Songs.chromagram(chords((sound + " ").repeat(200)), 1),
                Progression.of(chords((label + " ").repeat(200))));
    }

    /** How much better the model likes one sound than another as C major, in log likelihood. */
    private static float preference(Model model, String one, String other) {
        int cMajor = ChordStates.state(0, 0);
        return model.frameScores(Songs.features(chords(one))).logScores()[0][cMajor]
                - model.frameScores(Songs.features(chords(other))).logScores()[0][cMajor];
    }

    @Test
    void aMixtureLearnsTwoSoundsOfOneLabelOnEveryRoot() {
        Corpus corpus = Corpus.of(List.of(labelled("C", "C"), labelled("C:dim7/b5", "C"), labelled("A:min", "A:min")));
        TrainingPlan.Builder plan = TrainingPlan.builder("gmm").features(Songs.LBC);

        Model five = plan.build().train(corpus, share -> {});
        Model one = plan.option("gaussians", "1").build().train(corpus, share -> {});

        assertThat(labels(Songs.decode(five, "E D:dim7/b5 B:min").chords())).containsExactly("E:maj", "D:maj", "B:min");
        assertThat(preference(five, "C", "C:min")).isGreaterThan(preference(one, "C", "C:min"));
    }
}
