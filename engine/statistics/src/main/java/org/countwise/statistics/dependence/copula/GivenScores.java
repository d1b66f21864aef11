package org.countwise.statistics.dependence.copula;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.countwise.statistics.dependence.ParticipantLaws;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.CellLaw;
import org.jspecify.annotations.Nullable;

/**
 * A fresh draw of the latent scores of one participant's given counts.
 *
 * @param laws the margins that they were drawn under
 * @param rest N − y, when the last count is that of a {@link CutShortPeriod}
 */
record GivenScores(List<CellLaw> laws, double[] scores, int rest) {

    /** {@code laws} are the margins of the counts at {@code visits}. Any period that was cut short is the last. */
    static GivenScores draw(
            CorrelationMatrix correlation,
            int[] visits,
            IntUnaryOperator countAt,
            List<CellLaw> laws,
            @Nullable CutShortPeriod period,
            RandomStream random) {
        if (period != null && visits.length == 1) {
            int rest = period.restAlone(random.uniform());
            return new GivenScores(
                    laws,
                    new double[] {period.whole().score(period.recorded().count() + rest, random.uniform())},
                    rest);
        }
        CutShortScore last = period == null ? null : new CutShortScore(period);
        double[] lower = new double[visits.length];
        double[] upper = new double[visits.length];
        for (int k = 0; k < visits.length; k++) {
            if (last != null && k == visits.length - 1) {
                lower[k] = last.lower();
                upper[k] = last.upper();
            } else {
                CellLaw law = laws.get(k);
                // A count whose rate is 0 says nothing about its score.
                boolean certain = law.location() == 0;
                lower[k] = certain ? Double.NEGATIVE_INFINITY : law.score(countAt.applyAsInt(visits[k]), 0);
                upper[k] = certain ? Double.POSITIVE_INFINITY : law.score(countAt.applyAsInt(visits[k]), 1);
            }
        }
        double[] scores =
                new RectangleSampler(new Rectangle(correlation.factor(visits), lower, upper), last).draw(random);
        return new GivenScores(laws, scores, last == null ? 0 : last.restAt(scores[visits.length - 1]));
    }

    static List<CellLaw> marginsOf(ParticipantLaws laws, int[] visits) {
        CellLaw[] given = new CellLaw[visits.length];
        Arrays.setAll(given, k -> laws.given(visits[k]));
        return Arrays.asList(given);
    }
}
