package org.countwise.statistics.impute;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.RuleId;
import org.countwise.shared.plan.Scenario;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.CutShort;
import org.countwise.shared.trial.Dataset;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.model.Parameters;
import org.countwise.statistics.work.NotConvergedException;
import org.jspecify.annotations.Nullable;

/** The paper's Algorithm 1, for one trial. Every rule, whenever it is asked for, sees the same random numbers. */
public final class Imputer {
    /**
     * A participant who needs imputing.
     *
     * @param visits the given ones, then the missing ones. A period that was cut short is the last of the given ones.
     * @param firstScore where their retained counts' scores start in a draw
     * @param keepsLater whether counts from the trigger onward are given, whose scores do not travel with a draw
     */
    private record Incomplete(
            int participant, int pattern, int[] visits, int given, int firstScore, boolean keepsLater) {}

    /** A covariate that raises a log rate by this much is named when a count overflows. */
    private static final double SUSPECT_SHIFT = 5;

    private final Trial trial;
    private final ModelLayout layout;
    private final long seed;
    private final List<Incomplete> incomplete = new ArrayList<>();
    private final List<int[]> patterns = new ArrayList<>();
    private final int scores;

    public Imputer(Trial trial, ImputationModel model, long seed) {
        this.trial = trial;
        this.layout = new ModelLayout(trial, model);
        this.seed = seed;
        Map<List<Integer>, Integer> known = new HashMap<>();
        Trial recorded = trial.asRecorded();
        int firstScore = 0;
        for (int i = 0; i < trial.size(); i++) {
            if (trial.needsImputing(i)) {
                incomplete.add(describe(i, firstScore, trial.retainedVisits(i).length, known));
            }
            firstScore += recorded.needsImputing(i) ? recorded.retainedVisits(i).length : 0;
        }
        scores = firstScore;
    }

    private Incomplete describe(int i, int firstScore, int retained, Map<List<Integer>, Integer> known) {
        int[] given = trial.visitsWhere(j -> trial.hasCount(i, j) || trial.state(i, j) == CellState.CUT_SHORT);
        int[] missing = trial.visitsWhere(j -> trial.state(i, j) == CellState.MISSING);
        List<Integer> order = IntStream.concat(Arrays.stream(given), Arrays.stream(missing))
                .boxed()
                .toList();
        int pattern = known.computeIfAbsent(order, key -> {
            patterns.add(key.stream().mapToInt(Integer::intValue).toArray());
            return patterns.size() - 1;
        });
        return new Incomplete(i, pattern, patterns.get(pattern), given.length, firstScore, given.length > retained);
    }

    /** The dataset for each draw and scenario in turn, so that only one is in memory. */
    public void complete(List<Draw> draws, List<Scenario> scenarios, DatasetSink sink) {
        List<RuleMargins> rules = scenarios.stream()
                .map(scenario -> new RuleMargins(scenario, trial))
                .toList();
        for (Draw draw : draws) {
            Function<RuleMargins, Dataset> imputation = from(draw);
            for (int r = 0; r < rules.size(); r++) {
                Scenario scenario = scenarios.get(r);
                Dataset dataset;
                try {
                    dataset = imputation.apply(rules.get(r));
                } catch (NotConvergedException e) {
                    sink.lose(
                            scenario,
                            draw.imputation(),
                            scenario.id() instanceof RuleId.Resampled
                                    ? "the sample could not be imputed"
                                    : String.valueOf(e.getMessage()));
                    continue;
                }
                sink.accept(scenario, dataset);
            }
        }
    }

    /** The same for a trial or a bootstrap sample. One that was {@code lost} before it was fitted has no datasets. */
    public static void complete(
            Trial trial,
            ImputationModel model,
            long seed,
            List<Draw> draws,
            @Nullable String lost,
            List<Scenario> scenarios,
            DatasetSink sink) {
        if (lost == null) {
            new Imputer(trial, model, seed).complete(draws, scenarios, sink);
        } else {
            draws.forEach(draw -> scenarios.forEach(scenario -> sink.lose(scenario, draw.imputation(), lost)));
        }
    }

    /** One draw's imputation: from a rule to its dataset. */
    public Function<RuleMargins, Dataset> from(Draw draw) {
        if (draw.scores().length != scores) {
            throw new IllegalArgumentException("a draw has " + draw.scores().length + " latent scores, not " + scores);
        }
        Parameters parameters = new Parameters(layout, draw.parameters());
        List<Cholesky> factors = patterns.stream().map(parameters::factor).toList();
        return rule -> {
            int[] counts = trial.count().clone();
            double[] innovations = new double[trial.visitCount()];
            for (Incomplete person : incomplete) {
                impute(person, draw, parameters, factors.get(person.pattern), rule, innovations, counts);
            }
            return new Dataset(rule.id(), draw.imputation(), trial, counts, rule.multiplied());
        };
    }

    /**
     * With R = L L' in the order given-then-missing, Z = L e. The given scores fix the first innovations and the rest
     * are drawn, which is a draw from the conditional normal of the paper's step 5.
     */
    private void impute(
            Incomplete person,
            Draw draw,
            Parameters parameters,
            Cholesky factor,
            RuleMargins rule,
            double[] innovations,
            int[] counts) {
        int i = person.participant;
        if (person.keepsLater || rule.reachesBack(i)) {
            double[] fresh = freshScores(person, draw, parameters, rule, counts);
            System.arraycopy(fresh, 0, innovations, 0, person.given);
        } else {
            for (int k = 0; k < person.given; k++) {
                innovations[k] = draw.scores()[person.firstScore + k];
            }
        }
        factor.forward(innovations, person.given);
        RandomStream random = RandomStream.of(seed, RandomStream.Purpose.MISSING_SCORES, draw.imputation(), i);
        for (int k = person.given; k < person.visits.length; k++) {
            int j = person.visits[k];
            innovations[k] = random.normal();
            put(rule.imputation(parameters, i, j).countAt(factor.times(k, innovations)), parameters, i, j, counts);
        }
    }

    private void put(int count, Parameters parameters, int i, int j, int[] counts) {
        if (count == Integer.MAX_VALUE) {
            throw overflow(parameters, i, j);
        }
        counts[trial.cell(i, j)] = count;
    }

    /** Names the covariate that pushes the participant's rate up most, if one does so by much. */
    private NotConvergedException overflow(Parameters parameters, int i, int j) {
        Design design = layout.design();
        String suspect = IntStream.range(0, design.columns())
                .boxed()
                .max(Comparator.comparingDouble(k -> parameters.covariateShift(i, j, k)))
                .filter(k -> parameters.covariateShift(i, j, k) > SUSPECT_SHIFT)
                .map(
                        k -> "Their " + Labels.printable(design.names().get(k)) + " is "
                                + Numbers.rounded(design.value(i, k)) + ", where the mean is "
                                + Numbers.rounded(design.centre()[k])
                                + ": correct it if it is wrong, list it in data.missing if it is a code, or give the covariate a transform.")
                .orElse(
                        "Look for a rateMultiplier or a plannedExposure that is far too large, or for a visit or a covariate level that the retained counts hardly inform.");
        return new NotConvergedException("The imputed count of participant "
                + Labels.quote(trial.participants().get(i)) + " at visit "
                + Labels.quote(trial.visits().get(j)) + " passed two billion. " + suspect);
    }

    /** The fit's scores belong to another rectangle, so new ones are drawn in the one that the rule's margins give. A period that was cut short is completed with them. */
    private double[] freshScores(Incomplete person, Draw draw, Parameters parameters, RuleMargins rule, int[] counts) {
        int i = person.participant;
        int[] given = Arrays.copyOf(person.visits, person.given);
        double[] lower = new double[given.length];
        double[] upper = new double[given.length];
        CutShortPeriod period = null;
        for (int k = 0; k < given.length; k++) {
            int j = given[k];
            CellLaw law = rule.conditioning(parameters, i, j);
            if (!trial.hasCount(i, j)) {
                CutShort recorded = requireNonNull(trial.cutShort());
                period = new CutShortPeriod(
                        recorded.count()[i], recorded.exposure()[i] / law.exposure(), law, parameters.dispersion(j));
            }
            lower[k] = period == null ? law.score(trial.countAt(i, j), 0) : period.lower();
            upper[k] = period == null ? law.score(trial.countAt(i, j), 1) : period.upper();
        }
        double[] fresh = new RectangleSampler(parameters.factor(given), lower, upper, period)
                .draw(RandomStream.of(seed, RandomStream.Purpose.GIVEN_SCORES, draw.imputation(), i));
        if (period != null) {
            int j = trial.trigger()[i];
            double ratio = rule.imputation(parameters, i, j).location()
                    / rule.conditioning(parameters, i, j).location();
            put(
                    period.complete(
                            fresh[given.length - 1],
                            ratio,
                            RandomStream.of(seed, RandomStream.Purpose.REST_OF_PERIOD, draw.imputation(), i)
                                    .uniform()),
                    parameters,
                    i,
                    j,
                    counts);
        }
        return fresh;
    }
}
