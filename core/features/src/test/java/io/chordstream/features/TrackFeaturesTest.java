package io.chordstream.features;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackFeaturesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lbc:frames=beats,hpss=off,q=51 | lbc                            | true
            lbc:frames=beats,q=51          | lbc:frames=beats,hpss=off,q=51 | true
            lbc:frames=beats,q=51          | lbc:hpss=on                    | false
            lbc:later=on                   | lbc                            | false
            later:frames=hop               | later:frames=hop               | true
            later:frames=hop               | lbc                            | false
            """)
    void storedSettingsMatchOnceResolved(String stored, String wanted, boolean found) {
        Chromagram chromagram =
                new Chromagram(FeatureSettings.parse(stored), new double[] {0, 1}, new float[1][24], new float[1]);
        TrackFeatures track = new TrackFeatures(1, 440, 0, new double[0], List.of(chromagram), List.of());

        assertThat(track.chromagram(FeatureSettings.parse(wanted)).isPresent()).isEqualTo(found);
    }
}
