package io.chordstream.cli.report;

import io.chordstream.scoring.ConfusionMatrix;
import java.util.List;

/** A confusion matrix as shaded cells, each row in percent of its own time. The terminal leaves it out. */
record ConfusionChart(String description, ConfusionMatrix matrix) implements Block {
    private static final double ROW_HEIGHT = 26;
    private static final double NARROWEST_COLUMN = 32;
    private static final double GAP = 2;
    private static final double MARGIN = 10;
    private static final double SECONDS_WIDTH = 76;

    /** Keeps an empty cell just visible. */
    private static final double FAINTEST = 0.04;

    /** On a cell that is shaded more than this, ink is hard to read. */
    private static final double DARK = 0.7;

    @Override
    public String text() {
        return "";
    }

    @Override
    public String html() {
        List<String> columns = matrix.columns();
        double left = Svg.widthOf(matrix.rows().stream().map(ConfusionMatrix.Row::label)) + MARGIN;
        double[] edges = new double[columns.size() + 1];
        edges[0] = left;
        Svg svg = new Svg();
        for (int column = 0; column < columns.size(); column++) {
            double width = Math.max(NARROWEST_COLUMN, Svg.widthOf(columns.subList(column, column + 1).stream()) + GAP);
            edges[column + 1] = edges[column] + width;
            svg.text(edges[column] + (width - GAP) / 2, ROW_HEIGHT / 2, "middle", columns.get(column));
        }
        double right = edges[columns.size()] + SECONDS_WIDTH;
        double top = ROW_HEIGHT;
        for (ConfusionMatrix.Row row : matrix.rows()) {
            svg.text(left - MARGIN, top + (ROW_HEIGHT - GAP) / 2, "end", row.label());
            drawCells(svg, row, edges, top);
            svg.text(right, top + (ROW_HEIGHT - GAP) / 2, "faint end", Math.round(row.totalSeconds()) + " s");
            top += ROW_HEIGHT;
        }
        return svg.html(right + GAP, top, description);
    }

    private void drawCells(Svg svg, ConfusionMatrix.Row row, double[] edges, double top) {
        for (int column = 0; column < matrix.columns().size(); column++) {
            String estimate = matrix.columns().get(column);
            double share = row.share(column);
            // The root brings out small confusions, which are most of them.
            double shade = Math.max(FAINTEST, Math.sqrt(share));
            double width = edges[column + 1] - edges[column] - GAP;
            String tooltip = row.label() + " as " + estimate + ": " + Percent.of(share) + "%";
            String colour = estimate.equals(row.label()) ? "hit" : "miss";
            svg.box(edges[column], top, width, ROW_HEIGHT - GAP, colour, shade, tooltip);
            long percent = Math.round(100 * share);
            if (percent > 0) {
                String classes = shade > DARK ? "middle on-colour" : "middle";
                svg.text(edges[column] + width / 2, top + (ROW_HEIGHT - GAP) / 2, classes, Long.toString(percent));
            }
        }
    }
}
