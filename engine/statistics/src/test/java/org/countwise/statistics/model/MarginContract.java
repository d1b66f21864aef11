package org.countwise.statistics.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.statistics.math.Normal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What every {@link Margin} must do. A subclass supplies its values from R, and its mean and variance in closed form. */
public abstract class MarginContract {
    private static final double EXPOSURE = 12;
    private static final int LARGEST_COUNT = 3000;
    private static final double STEP = 1e-5;

    /** One member of the family. A margin without an extra parameter ignores {@code extra}. */
    public record Member(double location, double exposure, double alpha, double extra) {}

    private final MarginFamily family;
    private final Margin margin;

    protected MarginContract(MarginFamily family) {
        this.family = family;
        margin = Margin.of(family);
    }

    /** Rows with the columns count, log_mass, lower_score and upper_score, each with the member that it describes. */
    protected abstract Map<CsvRow, Member> valuesFromR();

    protected abstract double mean(Member member);

    protected abstract double variance(Member member);

    /** The rows of {@code other-margins.csv} that belong to this margin. */
    protected Map<CsvRow, Member> otherMargins() {
        return Reference.rows("values/other-margins.csv").stream()
                .filter(row -> row.text("margin").equals(family.key()))
                .collect(Collectors.toMap(
                        row -> row,
                        row -> new Member(
                                row.number("location"),
                                row.number("trials"),
                                row.number("alpha"),
                                row.number("logit"))));
    }

    static Stream<Member> members() {
        Random random = new Random(1);
        return Stream.generate(() -> new Member(
                        Math.exp(random.nextDouble(-2, 2.5)),
                        EXPOSURE,
                        Math.exp(random.nextDouble(-5, 1)),
                        random.nextDouble(-2, 1)))
                .limit(12);
    }

    private CellLaw law(Member member) {
        return new CellLaw(margin.withExtra(margin.law(member.alpha), member.extra), member.location, member.exposure);
    }

    private CellMasses weigh(Member member, int count) {
        CellMasses masses = new CellMasses(1);
        law(member)
                .law()
                .weigh(0, 1, new int[] {count}, new double[] {member.location}, new double[] {member.exposure}, masses);
        return masses;
    }

    private static double logMass(CellMasses masses) {
        return masses.logUnit(0) + Math.log(masses.mass(0));
    }

    private IntStream countsUpTo(int largest) {
        return IntStream.rangeClosed(0, largest).takeWhile(y -> y == 0 || !margin.highest(y - 1, EXPOSURE));
    }

    @Test
    void theMassTheLatentIntervalAndTheQuantileEqualRs() {
        assertThat(valuesFromR()).hasSizeGreaterThan(20).allSatisfy((row, member) -> {
            CellLaw law = law(member);
            int count = row.whole("count");
            CellMasses masses = weigh(member, count);
            // Only a value that is itself huge, far out in a tail, is compared in proportion to its size.
            assertThat(logMass(masses))
                    .isCloseTo(row.number("log_mass"), within(1e-8 * Math.max(1, -row.number("log_mass") / 1000)));
            double[] ends = {row.number("lower_score"), row.number("upper_score")};
            for (int v = 0; v <= 1; v++) {
                assertThat(new double[] {law.score(count, v), masses.score(0, v)})
                        .containsExactly(new double[] {ends[v], ends[v]}, within(1e-7));
            }
            double inside = Math.max(ends[0], Math.min(ends[1], 0));
            double step = Math.min(1e-6, (ends[1] - ends[0]) / 2);
            if (Math.abs(inside) < 30 && step > 1e-9) {
                assertThat(law.countAt(inside == ends[0] ? inside + step : inside == ends[1] ? inside - step : inside))
                        .isEqualTo(count);
            }
        });
    }

    @ParameterizedTest
    @MethodSource("members")
    void theMassesSumToOneAndHaveTheStatedMoments(Member member) {
        double[] masses = countsUpTo(LARGEST_COUNT)
                .mapToDouble(y -> Math.exp(logMass(weigh(member, y))))
                .toArray();
        double mean = mean(member);
        assertThat(Arrays.stream(masses).sum()).isCloseTo(1, within(1e-9));
        assertThat(IntStream.range(0, masses.length)
                        .mapToDouble(y -> y * masses[y])
                        .sum())
                .isCloseTo(mean, withinPercentage(1e-6));
        assertThat(IntStream.range(0, masses.length)
                        .mapToDouble(y -> (y - mean) * (y - mean) * masses[y])
                        .sum())
                .isCloseTo(variance(member), withinPercentage(1e-6));
        assertThat(law(member).mean()).isCloseTo(mean, withinPercentage(1e-9));
        assertThat(law(member).dispersion()).isEqualTo(member.alpha);
    }

    @ParameterizedTest
    @MethodSource("members")
    void theCdfIsTheSumOfTheMassesAndTheQuantileInvertsIt(Member member) {
        CellLaw law = law(member);
        double cdf = 0;
        for (int y : countsUpTo(30).toArray()) {
            double mass = Math.exp(logMass(weigh(member, y)));
            assertThat(Normal.cdf(law.score(y, 0.25))).isCloseTo(cdf + 0.25 * mass, within(1e-9));
            if (mass > 1e-9) {
                assertThat(DoubleStream.of(0.01, 0.99).mapToInt(v -> law.countAt(law.score(y, v))))
                        .containsOnly(y);
            }
            cdf += mass;
        }
    }

    @ParameterizedTest
    @MethodSource("members")
    void theDerivativesEqualFiniteDifferences(Member m) {
        List<DoubleFunction<Member>> moves = List.of(
                h -> new Member(m.location * Math.exp(h), m.exposure, m.alpha, m.extra),
                h -> new Member(m.location, m.exposure, m.alpha * Math.exp(h), m.extra),
                h -> new Member(m.location, m.exposure, m.alpha, m.extra + h));
        double v = 0.3;
        countsUpTo(80).forEach(y -> {
            CellMasses at = weigh(m, y);
            double slope = at.scoreSlope(0, at.score(0, v));
            CellSlopes slopes = new CellSlopes(at, true);
            slopes.set(0, 1);
            double[] ofLogMass = {slopes.byEta[0], slopes.byXi[0], slopes.byExtra[0]};
            slopes.set(0, 0, 1, v);
            double[] ofProbability = {slopes.byEta[0], slopes.byXi[0], slopes.byExtra[0]};
            for (int k = 0; k < moves.size(); k++) {
                CellMasses above = weigh(moves.get(k).apply(STEP), y);
                CellMasses below = weigh(moves.get(k).apply(-STEP), y);
                assertThat(new double[] {ofLogMass[k], slope * ofProbability[k]})
                        .as("count %d, parameter %d", y, k)
                        .containsExactly(
                                new double[] {
                                    (logMass(above) - logMass(below)) / (2 * STEP),
                                    (above.score(0, v) - below.score(0, v)) / (2 * STEP)
                                },
                                within(1e-4));
            }
        });
    }

    @Test
    void aRateIsTheMeanCountForOneUnitOfExposure() {
        double predictor = margin.predictorAt(0.3);
        assertThat(margin.law(0.5).mean(margin.exposureFactor(EXPOSURE) * predictor, EXPOSURE))
                .isCloseTo(0.3 * EXPOSURE, within(1e-12));
        assertThat(margin.rateAt(predictor)).isCloseTo(0.3, within(1e-12));
    }

    @Test
    void theClassAgreesWithWhatItsFamilyDeclares() {
        assertThat(margin.getClass().getName() + "Test").isEqualTo(getClass().getName());
        assertThat(margin.highest((int) EXPOSURE, EXPOSURE)).isEqualTo(family.has(MarginFamily.Trait.OUT_OF_TRIALS));
        assertThat(margin.extra().filter(extra -> extra.name().equals("zeta")).isPresent())
                .isEqualTo(family.has(MarginFamily.Trait.ZERO_PARAMETERS));
    }
}
