package io.chordstream.cli.console;

import io.chordstream.api.batch.Reporter;
import io.chordstream.text.PlainText;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.LongSupplier;

/** A line on the terminal that shows how far a job is, and that is erased on closing. Any thread may advance it. */
public final class ProgressBar implements Reporter.Activity {
    private static final long REDRAW_NANOS = 100_000_000;
    private static final int BAR_COLUMNS = 24;

    /** The first seconds go into starting up, and say little about the rest. */
    private static final double ESTIMATE_AFTER_SECONDS = 3;

    private final String activity;
    private final int steps;
    private final int terminalColumns;
    private final Consumer<String> display;
    private final LongSupplier nanoClock;
    private final long startNanos;
    private long drawnNanos;
    private double stepsDone;
    private int stepsFinished;
    private boolean closed;

    ProgressBar(String activity, int steps, int terminalColumns, Consumer<String> display, LongSupplier nanoClock) {
        this.activity = PlainText.oneLine(activity);
        this.steps = Math.max(steps, 1);
        this.terminalColumns = terminalColumns;
        this.display = display;
        this.nanoClock = nanoClock;
        startNanos = nanoClock.getAsLong();
        drawnNanos = startNanos - REDRAW_NANOS;
        advance(0, 0);
    }

    @Override
    public DoubleConsumer step() {
        return new DoubleConsumer() {
            private double reached;

            @Override
            public synchronized void accept(double share) {
                double next = Math.min(share, 1);
                if (next > reached) {
                    advance(next - reached, next == 1 ? 1 : 0);
                    reached = next;
                }
            }
        };
    }

    /** Counts one whole step. */
    public void finishStep() {
        advance(1, 1);
    }

    @Override
    public synchronized void close() {
        closed = true;
        display.accept("");
    }

    private synchronized void advance(double share, int finished) {
        stepsDone += share;
        stepsFinished += finished;
        long now = nanoClock.getAsLong();
        if (terminalColumns > 0 && !closed && now - drawnNanos >= REDRAW_NANOS) {
            drawnNanos = now;
            String line = line(Math.min(stepsDone / steps, 1), (now - startNanos) / 1e9);
            // A line that wraps cannot be erased.
            display.accept(line.substring(0, Math.min(line.length(), terminalColumns - 1)));
        }
    }

    private String line(double share, double elapsedSeconds) {
        int filled = (int) (share * BAR_COLUMNS);
        String bar = "#".repeat(filled) + "-".repeat(BAR_COLUMNS - filled);
        String line = activity + " [" + bar + "] " + (int) (100 * share) + "%";
        if (steps > 1) {
            line += "  " + stepsFinished + "/" + steps;
        }
        if (share > 0 && elapsedSeconds >= ESTIMATE_AFTER_SECONDS) {
            long left = Math.round(elapsedSeconds * (1 - share) / share);
            line += String.format(Locale.ROOT, "  %d:%02d left", left / 60, left % 60);
        }
        return line;
    }
}
