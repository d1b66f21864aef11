package org.countwise.statistics.dependence.copula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.ConditionalImputer;
import org.countwise.statistics.dependence.PartialCount;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.math.Cholesky;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.Parameters;
import org.jspecify.annotations.Nullable;

/**
 * The paper's Algorithm 1. It draws a participant's missing latent scores from their normal law given the scores of the recorded
 * counts, and turns them into counts under the rule's margins.
 *
 * <p>A draw's latent state holds the scores Z* of the retained counts of every participant who needs imputing, in cell order. It
 * describes the trial as it was fitted, in which a period that was cut short is a retained count.
 */
final class CopulaImputer implements ConditionalImputer {

    /**
     * A pattern of missing counts. Participants who have the same one share a Cholesky factor.
     *
     * @param visits the given visits, and then the missing ones. A period that was cut short is the last of the given ones.
     * @param given how many of them are given
     */
    private record Pattern(int number, int[] visits, int given) {}

    private final Trial trial;
    private final CorrelationStructure structure;
    private final long seed;
    private final List<Pattern> patterns = new ArrayList<>();

    // These are indexed by participant.
    private final Pattern[] patternOf;
    private final int[] firstScores;

    /** True when something from the trigger onward is given. A draw holds no score for that. */
    private final boolean[] givenLater;

    CopulaImputer(Trial trial, CorrelationStructure structure, long seed) {
        this.trial = trial;
        this.structure = structure;
        this.seed = seed;
        patternOf = new Pattern[trial.size()];
        firstScores = firstScores(trial);
        givenLater = new boolean[trial.size()];
        Map<List<Integer>, Pattern> known = new HashMap<>();
        for (int i : Subsets.where(trial.size(), trial::needsImputing)) {
            int[] given = trial.visitsWhere(j -> trial.hasCount(i, j) || trial.state(i, j) == CellState.CUT_SHORT);
            int[] missing = trial.visitsWhere(j -> trial.state(i, j) == CellState.MISSING);
            int[] visits = IntStream.concat(Arrays.stream(given), Arrays.stream(missing))
                    .toArray();
            List<Integer> key = IntStream.concat(IntStream.of(given.length), Arrays.stream(visits))
                    .boxed()
                    .toList();
            patternOf[i] = known.computeIfAbsent(key, unused -> new Pattern(known.size(), visits, given.length));
            if (patternOf[i].number == patterns.size()) {
                patterns.add(patternOf[i]);
            }
            givenLater[i] = given.length > trial.retainedVisits(i).length;
        }
    }

    /** Participant i's scores in a draw's latent state run from entry i of the result up to entry i + 1. */
    static int[] firstScores(Trial trial) {
        Trial fitted = trial.asFitted();
        int[] first = new int[fitted.size() + 1];
        for (int i = 0; i < fitted.size(); i++) {
            first[i + 1] = first[i] + (fitted.needsImputing(i) ? fitted.retainedVisits(i).length : 0);
        }
        return first;
    }

    /** Picks a draw's latent state out of the scores of all fitted cells, among which a participant's retained ones come first. */
    static float[] latentState(FittedCells cells, int[] firstScores, double[] scores) {
        float[] state = new float[firstScores[cells.participants]];
        for (int i = 0; i < cells.participants; i++) {
            for (int at = firstScores[i]; at < firstScores[i + 1]; at++) {
                state[at] = (float) scores[cells.start[i] + at - firstScores[i]];
            }
        }
        return state;
    }

    /**
     * With R = L L' in the order given and then missing, Z = L e. The given scores fix the first innovations e and the rest are
     * drawn, which is a draw from the conditional normal law of the paper's step 5.
     */
    @Override
    public ForDraw forDraw(Draw draw, Parameters parameters) {
        CorrelationMatrix correlation = CorrelationMatrix.of(structure, parameters.dependenceValues());
        List<Cholesky> factors = patterns.stream()
                .map(pattern -> correlation.factor(pattern.visits))
                .toList();
        // Most rules give the recorded counts the same margins, and so can share a draw of their scores.
        @Nullable GivenScores[] drawn = new GivenScores[trial.size()];
        return (i, laws, counts) -> {
            Pattern pattern = patternOf[i];
            double[] innovations = new double[pattern.visits.length];
            if (givenLater[i] || laws.changesEarlierMargins()) {
                System.arraycopy(redraw(i, draw, correlation, laws, counts, drawn), 0, innovations, 0, pattern.given);
            } else {
                for (int k = 0; k < pattern.given; k++) {
                    innovations[k] = draw.latent()[firstScores[i] + k];
                }
            }
            Cholesky factor = factors.get(pattern.number);
            factor.forward(innovations, pattern.given);
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.MISSING_SCORES, draw.imputation(), i);
            for (int k = pattern.given; k < innovations.length; k++) {
                int j = pattern.visits[k];
                innovations[k] = random.normal();
                counts[trial.cell(i, j)] = laws.imputed(j).countAt(factor.times(k, innovations));
            }
        };
    }

    /**
     * Draws the given counts' scores afresh, in the rectangle that the rule's margins define, since the fit's scores lie in another
     * one. It also completes a period that was cut short.
     */
    private double[] redraw(
            int i,
            Draw draw,
            CorrelationMatrix correlation,
            ParticipantLaws laws,
            int[] counts,
            @Nullable GivenScores[] drawn) {
        int[] given = Arrays.copyOf(patternOf[i].visits, patternOf[i].given);
        int last = given.length == 0 ? -1 : given[given.length - 1];
        List<CellLaw> margins = GivenScores.marginsOf(laws, given);
        CutShortPeriod period = last >= 0 && trial.isImputed(i, last)
                ? new CutShortPeriod(PartialCount.of(trial, i, last), margins.get(given.length - 1))
                : null;
        GivenScores fresh = drawn[i];
        if (fresh == null || !fresh.laws().equals(margins)) {
            RandomStream random = RandomStream.of(seed, RandomStream.Purpose.GIVEN_SCORES, draw.imputation(), i);
            fresh = GivenScores.draw(correlation, given, j -> trial.countAt(i, j), margins, period, random);
            drawn[i] = drawn[i] == null || !laws.changesEarlierMargins() ? fresh : drawn[i];
        }
        if (period != null) {
            double u = RandomStream.of(seed, RandomStream.Purpose.REST_OF_PERIOD, draw.imputation(), i)
                    .uniform();
            counts[trial.cell(i, last)] = period.complete(fresh.rest(), laws.imputed(last), u);
        }
        return fresh.scores();
    }
}
