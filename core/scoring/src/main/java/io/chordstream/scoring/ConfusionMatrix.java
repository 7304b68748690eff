package io.chordstream.scoring;

import java.util.List;

/**
 * For how long each class of the reference was taken for each class of the estimate.
 *
 * @param rows only the classes that the reference has
 */
public record ConfusionMatrix(List<String> columns, List<Row> rows) {
    /** One class of the reference, with its seconds in the order of the columns. */
    public record Row(String label, List<Double> seconds) {
        public Row {
            seconds = List.copyOf(seconds);
        }

        public double totalSeconds() {
            return seconds.stream().mapToDouble(Double::doubleValue).sum();
        }

        public double share(int column) {
            return seconds.get(column) / totalSeconds();
        }
    }

    public ConfusionMatrix {
        columns = List.copyOf(columns);
        rows = List.copyOf(rows);
    }

    /** The share of a row's time that was recognised. */
    public double recall(Row row) {
        return row.share(columns.indexOf(row.label()));
    }
}
