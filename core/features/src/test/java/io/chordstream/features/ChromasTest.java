package io.chordstream.features;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.chordstream.music.BadInputException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChromasTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lbc                           | lbc:frames=beats,hpss=off,q=51
            LBC:                          | lbc:frames=beats,hpss=off,q=51
            lbc: q = 34.0 , hpss=true     | lbc:frames=beats,hpss=on,q=34
            lbc:q=1e2,frames=hop          | lbc:frames=hop,hpss=off,q=100
            """)
    void resolvingGivesOneSpelling(String given, String canonical) {
        FeatureSettings resolved = Chromas.resolve(FeatureSettings.parse(given));

        assertThat(resolved).hasToString(canonical).isEqualTo(FeatureSettings.parse(canonical));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lcb             | lbc
            lbc:hop=512     | frames, hpss, q
            lbc:frames=bars | beats or hop
            lbc:q=NaN       | from 8 to 150
            lbc:q=1e999     | from 8 to 150
            lbc:q           | option=value
            lbc:q=17,q=34   | twice
            :q=17           | no chromagram
            """)
    void aRefusalSaysWhatIsValid(String given, String advice) {
        assertThatThrownBy(() -> Chromas.resolve(FeatureSettings.parse(given)))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(advice);
    }
}
