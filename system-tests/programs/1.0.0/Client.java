import java.nio.file.Path;
import java.util.Locale;
import org.countwise.Countwise;
import org.countwise.CountwiseException;

/**
 * Calls all of the public API of release 1.0.0. The jar beside it was compiled against org.countwise:cli:1.0.0, and
 * printed.txt is what it printed there for the epilepsy example. Neither is ever made again.
 */
public final class Client {
    private Client() {}

    public static void main(String[] arguments) {
        Path plan = Path.of(arguments[0]);
        Countwise run = Countwise.plan(plan).data(plan.resolveSibling("trial.csv")).seed(2).threads(2);
        Countwise.Result result = run.imputations(5).run(Path.of(arguments[1]));
        for (Countwise.Estimate row : result.estimates()) {
            System.out.printf(Locale.ROOT, "%s %s %s %.5f %.5f %.5f %.5f %.5f %.5f%n", row.rule(), row.arm(), row.visit(),
                    row.logRateRatio(), row.standardError(), row.rateRatio(), row.lower(), row.upper(), row.pValue());
        }
        System.out.println(result.warnings().stream().allMatch(warning -> warning.endsWith(".")));
        try {
            run.imputations(1).run(Path.of(arguments[1]));
        } catch (CountwiseException e) {
            switch (e.kind()) {
                case INVALID_INPUT -> System.out.println("invalid: " + e.getMessage());
                case NOT_CONVERGED -> System.out.println("not converged");
            }
        }
    }
}
