package io.chordstream.scoring.metasong;

import static org.assertj.core.api.Assertions.assertThat;

import io.chordstream.scoring.metasong.Calibration.Accuracies;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Draws songs from each model, and counts how often the 95% intervals hold the truth. */
class CoverageTest {
    /** Gives a standard error of half a point. */
    private static final int TRIALS = 2000;

    private static final int SYSTEMS = 3;
    private static final int VALIDATION_SONGS = 40;
    private static final int TEST_SONGS = 200;

    private record Coverage(double song, double mean, double difference) {}

    @ParameterizedTest
    @EnumSource
    void correctedIntervalsCoverAsOftenAsTheySay(CalibrationModel model) {
        Coverage coverage = simulate(model, IntervalFormula.CORRECTED);
        assertThat(List.of(coverage.song(), coverage.mean(), coverage.difference()))
                .allSatisfy(share -> assertThat(share).as("%s", coverage).isBetween(0.93, 0.97));
    }

    @Test
    void thePapersIntervalSuitsASongButNotAMean() {
        Coverage coverage = simulate(CalibrationModel.REGRESSION, IntervalFormula.PAPER);
        assertThat(coverage.song()).isBetween(0.93, 0.97);
        assertThat(coverage.mean()).isLessThan(0.7);
    }

    private static Coverage simulate(CalibrationModel model, IntervalFormula formula) {
        Random random = new Random(1);
        double songs = 0;
        double means = 0;
        double differences = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Calibration calibration = Calibration.fit(model, formula, draw(model, VALIDATION_SONGS, random));
            List<Accuracies> test = draw(model, TEST_SONGS, random);
            Accuracies a = test.get(0);
            Accuracies b = test.get(1);
            songs += calibration
                            .song(a.system(), a.pseudo().get("0"))
                            .contains(a.truth().get("0"))
                    ? 1
                    : 0;
            means += calibration.mean(a.system(), a.pseudo()).contains(trueMean(a)) ? 1 : 0;
            differences += calibration
                            .difference(a.system(), a.pseudo(), b.system(), b.pseudo())
                            .contains(trueMean(a) - trueMean(b))
                    ? 1
                    : 0;
        }
        Coverage coverage = new Coverage(songs / TRIALS, means / TRIALS, differences / TRIALS);
        System.out.println(model + ", " + formula + ": " + coverage);
        return coverage;
    }

    /** A song's difficulty, and the faults of its sheet, touch every system alike. */
    private static List<Accuracies> draw(CalibrationModel model, int songs, Random random) {
        List<Accuracies> systems = new ArrayList<>();
        for (int system = 0; system < SYSTEMS; system++) {
            systems.add(new Accuracies("system " + system, new HashMap<>(), new HashMap<>()));
        }
        for (int song = 0; song < songs; song++) {
            double ease = random.nextGaussian(0.6, 0.07);
            double sheetError = random.nextGaussian(0, 0.04);
            for (int system = 0; system < SYSTEMS; system++) {
                int own = model == CalibrationModel.SINGLE ? 0 : system;
                double slope = model == CalibrationModel.REGRESSION ? 0.9 - 0.1 * own : 1;
                double pseudo = random.nextGaussian(ease - 0.02 * system, 0.03);
                double truth = slope * pseudo + 0.03 * (1 + own) + random.nextGaussian(sheetError, 0.02 + 0.01 * own);
                systems.get(system).pseudo().put(Integer.toString(song), pseudo);
                systems.get(system).truth().put(Integer.toString(song), truth);
            }
        }
        return systems;
    }

    private static double trueMean(Accuracies system) {
        Map<String, Double> truth = system.truth();
        return truth.values().stream().mapToDouble(Double::doubleValue).sum() / truth.size();
    }
}
