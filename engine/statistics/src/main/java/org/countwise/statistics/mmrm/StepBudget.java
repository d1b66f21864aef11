package org.countwise.statistics.mmrm;

/**
 * Keeps a fit within bounds of time and memory. It counts operations and not seconds, so the same data have the same outcome
 * on every machine.
 *
 * @param emSteps the most EM steps that are worth taking before Newton's method
 * @param newtonSteps the most steps of Newton's method
 */
record StepBudget(int emSteps, int newtonSteps) {
    private static final double MOST_PRODUCTS_IN_A_STEP = 1e10;
    private static final double MOST_PRODUCTS_IN_A_SEARCH = 1e11;
    private static final double MOST_STORED_NUMBERS = 3e7;

    static StepBudget of(int participants, int patterns, int visits, int byVisit, int predictors)
            throws NoFitException {
        double coefficients = (double) byVisit * visits + predictors - byVisit;
        double square = coefficients * coefficients;
        double pairs = visits * (visits + 1.0) / 2;
        double width = (double) predictors + visits;
        double emStep = patterns * (3 * square + 5 * width * width * visits) + 2 * square * coefficients;
        double newtonStep = emStep + 4 * patterns * pairs * pairs + pairs * pairs * (coefficients / 2 + pairs / 6);
        double stored = 8 * patterns * width * width + 4 * square + 6 * pairs * pairs;
        if (patterns > 1) {
            newtonStep += pairs * square * (patterns + coefficients + pairs / 4);
            stored += pairs * square / 2;
        }
        if (Math.max(newtonStep, participants * width * width) > MOST_PRODUCTS_IN_A_STEP
                || stored > MOST_STORED_NUMBERS) {
            throw new NoFitException("the model is too large to fit, with " + visits + " visits, " + (long) coefficients
                    + " coefficients and " + patterns + (patterns == 1 ? " pattern" : " patterns") + " of attendance");
        }
        return new StepBudget((int) Math.min(200, 5 + 2 * newtonStep / emStep), (int)
                Math.min(100, MOST_PRODUCTS_IN_A_SEARCH / newtonStep));
    }
}
