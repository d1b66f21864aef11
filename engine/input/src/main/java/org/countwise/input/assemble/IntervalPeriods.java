package org.countwise.input.assemble;

import static java.util.Objects.requireNonNull;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.countwise.shared.plan.InputSpec;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Span;
import org.jspecify.annotations.Nullable;

/**
 * One participant's periods under {@code data.sincePrevious}. A row belongs to the window in which it ends, so its interval may reach back
 * into earlier windows. That time was observed, and is not imputed again.
 */
final class IntervalPeriods implements Periods {
    private final InputSpec input;
    private final Due due;
    private final Windows windows;

    /** For each visit, this runs from the start of its first row with a count to the end of its last. */
    private final @Nullable Span[] observed;

    IntervalPeriods(Due due, Windows windows) {
        this.due = due;
        input = due.input();
        this.windows = windows;
        observed = new Span[windows.visits() + 1];
    }

    /** Notes a row that has a count. Rows come in the order of their days. */
    void add(int window, Span row) {
        Span earlier = observed[window];
        observed[window] = earlier == null ? row : new Span(earlier.from(), row.to());
    }

    @Override
    public Due due() {
        return due;
    }

    @Override
    public double followedUntil(int lastVisit, double recorded) {
        return lastVisit < 0 ? 0 : observedIn(lastVisit).to();
    }

    @Override
    public double toImpute(int visit, IntPredicate used) {
        double planned = due.exposure(visit);
        Span window = windows.span(visit);
        double coveredFrom = IntStream.range(visit + 1, windows.visits())
                .filter(used)
                .mapToDouble(j -> observedIn(j).from())
                .findFirst()
                .orElse(window.to());
        if (coveredFrom >= window.to()) {
            return planned;
        }
        if (coveredFrom <= window.from()) {
            return 0;
        }
        return Math.min(
                planned,
                coveredFrom
                        - (visit > 0 && used.test(visit - 1)
                                ? observedIn(visit - 1).to()
                                : window.from()));
    }

    @Override
    public double completed(int visit, double recorded) {
        double planned = due.exposure(visit);
        double rest = Math.min(due.end(), dueEnd(visit)) - observedIn(visit).to();
        return PartialPeriods.isShort(
                        planned - rest, planned, input.intercurrent().completeAbove())
                ? recorded + rest
                : recorded;
    }

    /** Returns the window's end, or the end of the planned exposures where the windows are wider than those, to allow for late visits. */
    private double dueEnd(int visit) {
        double spare = IntStream.rangeClosed(0, visit)
                .mapToDouble(
                        j -> windows.span(j).length() - input.plannedExposure().at(j))
                .sum();
        return windows.span(visit).to() - Math.max(0, spare);
    }

    private Span observedIn(int visit) {
        return requireNonNull(observed[visit]);
    }
}
