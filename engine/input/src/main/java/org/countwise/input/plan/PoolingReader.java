package org.countwise.input.plan;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads a plan's {@code pooling} section. */
public final class PoolingReader {
    private static final int FEWEST_SAMPLES = 100;
    private static final int MOST_IMPUTATIONS = 100;

    private PoolingReader() {}

    public static PoolingSpec read(Setting setting) {
        setting.keys("degreesOfFreedom", "confidence", "completeDataDf", "variance", "bootstrap");
        List<PoolingSpec.Variance> methods = methods(setting.get("variance"));
        PoolingSpec.DegreesOfFreedom method =
                setting.get("degreesOfFreedom").choice(PoolingSpec.DegreesOfFreedom.RUBIN);
        Setting df = setting.get("completeDataDf");
        if (method == PoolingSpec.DegreesOfFreedom.RUBIN) {
            df.refuseIfPresent("goes with pooling.degreesOfFreedom barnard-rubin.");
        }
        boolean infinite = df.text().toLowerCase(Locale.ROOT).matches("\\+?\\.?inf(inity)?");
        return new PoolingSpec(
                method,
                setting.get("confidence").number(0.95, x -> x > 0 && x < 1, "a number between 0 and 1, such as 0.95"),
                df.present() ? Double.valueOf(infinite ? Double.POSITIVE_INFINITY : df.positive(1)) : null,
                methods,
                bootstrap(setting.get("bootstrap"), methods.contains(PoolingSpec.Variance.BOOTSTRAP)));
    }

    private static List<PoolingSpec.Variance> methods(Setting setting) {
        List<PoolingSpec.Variance> methods = setting.items().stream()
                .map(item -> item.required().choice(PoolingSpec.Variance.RUBIN))
                .toList();
        if (methods.isEmpty()
                || Set.copyOf(setting.items().stream()
                                        .map(item -> item.text().toLowerCase(Locale.ROOT))
                                        .toList())
                                .size()
                        < methods.size()) {
            setting.refuseIfPresent(
                    "must list each of rubin, anchored and bootstrap at most once, and one of them at least.");
            return PoolingSpec.DEFAULT.variance();
        }
        return methods;
    }

    private static PoolingSpec.@Nullable Bootstrap bootstrap(Setting setting, boolean wanted) {
        if (!wanted) {
            setting.refuseIfPresent("goes with bootstrap in pooling.variance.");
            return null;
        }
        setting.keys("samples", "imputations", "strata");
        PoolingSpec.Bootstrap standard = PoolingSpec.Bootstrap.DEFAULT;
        int samples = setting.get("samples").whole(standard.samples(), FEWEST_SAMPLES, Integer.MAX_VALUE);
        if (samples > Limit.BOOTSTRAP_SAMPLES.value()) {
            setting.get("samples")
                    .refuse("is " + Numbers.grouped(samples) + ", more than " + Limit.BOOTSTRAP_SAMPLES.phrase() + ".");
        }
        List<String> strata = setting.get("strata").labels();
        return new PoolingSpec.Bootstrap(
                samples, setting.get("imputations").whole(standard.imputations(), 2, MOST_IMPUTATIONS), strata);
    }
}
