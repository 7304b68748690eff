package io.chordstream.torch;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import io.chordstream.kernels.MatrixKernel;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.neural.Network;
import io.chordstream.recognisers.neural.NetworkInput;
import io.chordstream.recognisers.neural.NetworkOutput;
import io.chordstream.recognisers.neural.NetworkShape;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class TorchNetworkTest {
    @Test
    void bothKernelsGiveTheTrainingEnginesPosteriors() {
        Engine.require();
        Random random = new Random(1);
        NetworkShape shape = new NetworkShape(10, 5);
        Parameters parameters = Weights.random(shape, random);
        parameters.arrays().forEach((name, values) -> {
            for (int i = 0; name.endsWith(".bias") && i < values.length; i++) {
                values[i] = random.nextFloat(-0.2f, 0.2f);
            }
        });
        List<float[][]> songs = List.of(planes(random), planes(random));

        try (NDManager manager = TorchTrainer.openEngine()) {
            TorchNetwork.Heads heads = new TorchNetwork(
                            new Weights(shape, parameters, manager), manager, UnaryOperator.identity())
                    .run(TrainingRun.input(songs, manager));

            for (MatrixKernel kernel : List.of(MatrixKernel.scalar(), MatrixKernel.best())) {
                NetworkOutput output = new Network(shape, parameters, kernel).run(songs.get(1));
                for (int t = 0; t < output.frames(); t += 3) {
                    assertSame(output.chords(t), heads.chords().get(1, t));
                    assertSame(output.bassIntervals(t, t % 12), heads.basses().get(1, t, t % 12));
                    assertSame(output.keys(t), heads.keys().get(1, t / 2));
                }
            }
        }
    }

    private static void assertSame(float[] probabilities, NDArray logProbabilities) {
        assertThat(probabilities).containsExactly(logProbabilities.exp().toFloatArray(), within(1e-5f));
    }

    private static float[][] planes(Random random) {
        float[][] chroma = new float[Excerpts.FRAMES][24];
        for (float[] frame : chroma) {
            for (int i = 0; i < frame.length; i++) {
                frame[i] = 3 * random.nextFloat();
            }
        }
        return NetworkInput.of(chroma);
    }
}
