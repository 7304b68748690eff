package io.chordstream.features.spectrum;

import java.util.ServiceLoader;

/** Looks the planner up once, when the first transform is wanted. */
final class InstalledFft {
    static final ForwardFft.Planner PLANNER = ServiceLoader.load(
                    ForwardFft.Planner.class, InstalledFft.class.getClassLoader())
            .findFirst()
            .orElse(RealFft::new);

    private InstalledFft() {}
}
