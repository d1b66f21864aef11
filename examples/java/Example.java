import java.nio.file.Path;
import org.countwise.Analysis;
import org.countwise.Countwise;
import org.countwise.Dataset;
import org.countwise.Fit;
import org.countwise.Options;
import org.countwise.Plan;
import org.countwise.Pooled;
import org.countwise.Results;
import org.countwise.Rule;
import org.countwise.Trial;

/**
 * Fits the epilepsy example once, analyses it under two rules, and pools an analysis of its own. From the project's root:
 *
 * <pre>
 * mvn -q -Dquick -pl engine/api -am package
 * java -cp "engine/api/target/classes:$(cat engine/api/target/classpath)" examples/java/Example.java \
 *     examples/epilepsy/trial.csv results
 * </pre>
 */
public final class Example {
    private Example() {}

    public static void main(String[] arguments) {
        Plan plan = Plan.builder()
                .participant("id")
                .arm("arm")
                .visit("period")
                .count("seizures")
                .exposure("weeks", 2)
                .reference("placebo")
                .visits(1, 2, 3, 4)
                .baselineCount("baseline", 8)
                .covariates("age")
                .triggerVisit("stopped")
                .build();

        // Trial.of takes columns in memory instead.
        Trial trial = Trial.read(Path.of(arguments[0]));
        Options options = Options.defaults().onProgress((stage, done, total) -> {
            if (done == total) {
                System.err.println(stage + ": done");
            }
        });
        Fit fit = Countwise.fit(plan, trial, options);

        Rule jump = Rule.omega("j2r", 1);
        Results results = fit.analyse(jump, Rule.strategy("cr", "copy-reference"));
        System.out.print(results);
        results.write(Path.of(arguments[1])).forEach(warning -> System.err.println("warning: " + warning));

        Pooled fewer = fit.pool(jump, Example::differenceInMeans);
        System.out.println("Difference in mean seizures at the last visit, under j2r: " + fewer);
    }

    /** The active arm's mean count at the last visit less the reference arm's, with Welch's variance. */
    private static Analysis differenceInMeans(Dataset dataset) {
        double[] n = new double[2];
        double[] sum = new double[2];
        double[] squares = new double[2];
        for (int i = 0; i < dataset.participants().size(); i++) {
            int arm = dataset.arms().indexOf(dataset.arm(i));
            double count = dataset.count(i, dataset.visits().size() - 1);
            n[arm]++;
            sum[arm] += count;
            squares[arm] += count * count;
        }
        double variance = 0;
        for (int arm = 0; arm < 2; arm++) {
            variance += (squares[arm] - sum[arm] * sum[arm] / n[arm]) / (n[arm] - 1) / n[arm];
        }
        return Analysis.of(sum[1] / n[1] - sum[0] / n[0], variance);
    }
}
