package io.chordstream.models;

import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The entry point of the steps, which {@code models/steps.sh} calls. */
@Command(
        name = "workshop",
        subcommands = {
            ChartsStep.class,
            MmaStep.class,
            CacheStep.class,
            LabelStep.class,
            SiftStep.class,
            TrainStep.class,
            AssembleStep.class
        })
public final class Workshop {
    private Workshop() {}

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Workshop())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }
}
