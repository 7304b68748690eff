package io.chordstream.features.chroma;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class FramingTest {
    @Test
    void slowBeatsAreHalvedAndTheEndsGetAGrid() {
        assertThat(Framing.atBeats(new double[] {0.6, 1.4, 2.2}, 75, 3.1))
                .containsExactly(new double[] {0, 0.3, 0.6, 1, 1.4, 1.8, 2.2, 2.5, 2.8, 3.1}, within(1e-9));
    }

    @Test
    void fastBeatsStandButLeaveNoSliverAtTheEnds() {
        assertThat(Framing.atBeats(new double[] {0.02, 0.42, 0.82, 1.22}, 150, 1.23))
                .containsExactly(new double[] {0, 0.42, 0.82, 1.23}, within(1e-9));
    }

    @Test
    void aFrameTakesTheMedianOfTheHopsCentredInIt() {
        HopSeries hops = new HopSeries(1, new float[][] {{1}, {9}, {2}, {4}, {6}});

        assertThat(hops.medians(new double[] {0, 2.6, 2.9, 4.5})).isDeepEqualTo(new float[][] {{2}, {4}, {5}});
    }
}
