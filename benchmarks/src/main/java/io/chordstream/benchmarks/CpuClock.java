package io.chordstream.benchmarks;

import java.lang.management.ManagementFactory;

/** The CPU time of the calling thread, which other work on the machine disturbs less than it does the wall clock. */
final class CpuClock {
    private CpuClock() {}

    static double seconds() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() / 1e9;
    }
}
