package io.chordstream.events;

import java.time.Duration;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.common.config.TopicConfig;

/** What a topic carries. {@link Topics} gives its name on a broker. */
public enum Topic {
    AUDIO,
    CHROMAGRAMS,
    CHORDS,
    PREDICTIONS,
    SCORES,
    LEADERBOARD,
    ANNOTATIONS,
    CORPUS,
    TRAINING,
    MODELS,
    FAILURES;

    /** The default limit of audio inside a record. */
    public static final int MAX_INLINE_AUDIO_BYTES = 16 << 20;

    /**
     * What every topic and producer lets through. Audio well past its limit must reach a service to be refused by name,
     * and one three-hour chromagram takes about 13 MB.
     */
    public static final int MAX_RECORD_BYTES = 64 << 20;

    /** A second record under a key must not compact away the first while a reader is still on its way to it. */
    private static final Duration COMPACTION_LAG = Duration.ofDays(7);

    /** The name without its prefix. */
    public String suffix() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Changes of model, and requests to train, each need one order for all their readers. */
    public int partitions(int usual) {
        return this == MODELS || this == TRAINING ? 1 : usual;
    }

    /** The settings that differ from a broker's defaults. */
    public Map<String, String> config() {
        Map<String, String> config = new HashMap<>();
        config.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, String.valueOf(MAX_RECORD_BYTES));
        if (this == CHROMAGRAMS || this == CORPUS || this == MODELS) {
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
            config.put(TopicConfig.MIN_COMPACTION_LAG_MS_CONFIG, String.valueOf(COMPACTION_LAG.toMillis()));
        } else if (this == ANNOTATIONS || this == PREDICTIONS) {
            // They are other people's work, and cannot be computed again.
            config.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
        } else if (this == LEADERBOARD) {
            // Every replica reads it all at start, and the segment being written is never compacted.
            config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
            config.put(TopicConfig.SEGMENT_BYTES_CONFIG, String.valueOf(8 << 20));
        }
        return Map.copyOf(config);
    }
}
