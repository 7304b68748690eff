package io.chordstream.events.models;

import com.fasterxml.jackson.annotation.JsonProperty;

/**
 * How far the latest run for a model has come.
 *
 * @param attempt 1, and one more for each time that a crash has cut the run off
 * @param done the share of the step, from 0 to 1
 */
public record TrainingProgress(String model, String run, int attempt, Step step, double done) implements ModelRecord {
    static final String KEY_PREFIX = "progress/";

    /** What a run is doing. */
    public enum Step {
        /** For earlier audio and annotations to reach the corpus. */
        @JsonProperty("waiting")
        WAITING,
        @JsonProperty("training")
        TRAINING,
        /** By a shutdown or a change of replica. It will start again. */
        @JsonProperty("interrupted")
        INTERRUPTED,
        /** In a report or a failure event. */
        @JsonProperty("ended")
        ENDED
    }

    public TrainingProgress {
        ModelId.checkName(model);
    }

    @Override
    public String key() {
        return KEY_PREFIX + model;
    }
}
