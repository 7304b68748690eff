package io.chordstream.torch;

import io.chordstream.testkit.Needs;
import java.util.Set;

final class Engine {
    private Engine() {}

    /** Skips a test where PyTorch has no native library. */
    static void require() {
        String platform = System.getProperty("os.name").split(" ")[0] + " " + System.getProperty("os.arch");
        if (!Set.of("Linux amd64", "Mac aarch64", "Windows amd64").contains(platform)) {
            throw Needs.missing("PyTorch is not built for " + platform);
        }
    }
}
