package io.chordstream.streams;

/** Where a record lies, and when its chain began, which decides between two records for one track. */
public record Position(int partition, long offset, long timestampMillis) {
    /**
     * Whether this record takes the place of another of the same topic. A record replaces itself.
     *
     * <p>Offsets decide within a partition, and timestamps between partitions, because two clients may hash one key
     * differently. A later timestamp also wins over a higher offset, so that a topic can be deleted and made again.
     */
    public boolean replaces(Position held) {
        if (partition == held.partition) {
            return offset >= held.offset || timestampMillis > held.timestampMillis;
        }
        return timestampMillis == held.timestampMillis
                ? partition > held.partition
                : timestampMillis > held.timestampMillis;
    }
}
