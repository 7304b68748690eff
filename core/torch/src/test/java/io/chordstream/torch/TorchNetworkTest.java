package io.chordstream.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.chordstream.features.nnls.TunedSpectrum;
import io.chordstream.kernels.MatrixKernel;
import io.chordstream.kernels.Rows;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.neural.Ear;
import io.chordstream.recognisers.neural.Network;
import io.chordstream.recognisers.neural.NetworkInput;
import io.chordstream.recognisers.neural.NetworkOutput;
import io.chordstream.recognisers.neural.NetworkShape;
import io.chordstream.recognisers.neural.SpectrumInput;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TorchNetworkTest {
    @ParameterizedTest
    @CsvSource({"CHROMA, false, 1e-5", "SPECTRUM, false, 1e-5", "SPECTRUM, true, 0.03"})
    void bothKernelsGiveTheTrainingEnginesPosteriors(Ear ear, boolean half, float tolerance) {
        Engine.require();
        Random random = new Random(1);
        NetworkShape shape = new NetworkShape(ear, 10, 5);
        Parameters parameters = Weights.random(shape.layers(), random);
        parameters.arrays().forEach((name, values) -> {
            for (int i = 0; name.endsWith(".bias") && i < values.length; i++) {
                values[i] = random.nextFloat(-0.2f, 0.2f);
            }
        });
        List<float[][]> songs = List.of(planes(ear, random), planes(ear, random));

        try (NDManager manager = TorchTrainer.openEngine();
                Precision precision = new Precision(half)) {
            TorchNetwork.Heads heads = new TorchNetwork(
                            shape.ear(),
                            new Pass(
                                    new Weights(shape.layers(), parameters, manager),
                                    manager,
                                    precision,
                                    UnaryOperator.identity()))
                    .run(songs, new Inputs());

            for (MatrixKernel kernel : List.of(MatrixKernel.scalar(), MatrixKernel.best())) {
                NetworkOutput output = new Network(shape, parameters, kernel).run(songs.get(1));
                for (int t = 0; t < Row.FRAMES; t += 3) {
                    assertSame(output.chordLogits(t), heads.chords().get(1, t), tolerance);
                    assertSame(output.bassLogits(t, t % 12), heads.basses().get(1, t, t % 12), tolerance);
                    assertSame(output.keyLogits(t), heads.keys().get(1, t / 2), tolerance);
                }
            }
        }
    }

    private static void assertSame(float[] logits, NDArray trained, float tolerance) {
        assertThat(Rows.softmax(logits)).containsExactly(trained.softmax(0).toFloatArray(), within(tolerance));
    }

    private static float[][] planes(Ear ear, Random random) {
        float[][] values = new float[Row.FRAMES][ear == Ear.CHROMA ? 24 : TunedSpectrum.COLUMNS];
        for (float[] frame : values) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = 3 * random.nextFloat();
            }
        }
        return ear == Ear.CHROMA
                ? NetworkInput.of(values)
                : Stream.of(values).map(SpectrumInput::planes).toArray(float[][]::new);
    }
}
