package io.chordstream.torch;

import ai.djl.Device;
import ai.djl.ndarray.NDManager;
import io.chordstream.recognisers.method.Parameters;
import io.chordstream.recognisers.method.TrainingJob;
import io.chordstream.recognisers.neural.NetworkTrainer;
import java.util.concurrent.CancellationException;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Trains on DJL's PyTorch engine, offline and on the calling thread. It blocks while another run trains. */
public final class TorchTrainer implements NetworkTrainer {
    /** DJL allows one gradient collector in a JVM. */
    private static final Lock ENGINE = new ReentrantLock();

    @Override
    public Parameters train(TrainingJob job) {
        try {
            ENGINE.lockInterruptibly();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("Interrupted while waiting to train");
        }
        try (NDManager owner = openEngine()) {
            return new TrainingRun(job).run(owner);
        } finally {
            ENGINE.unlock();
        }
    }

    /** More threads would add floats in another order, and the seed would no longer fix the result. */
    static NDManager openEngine() {
        System.getProperties().putIfAbsent("ai.djl.offline", "true");
        System.getProperties().putIfAbsent("OPT_OUT_TRACKING", "true");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_threads", "1");
        System.getProperties().putIfAbsent("ai.djl.pytorch.num_interop_threads", "1");
        return NDManager.newBaseManager(Device.cpu(), "PyTorch");
    }
}
