package org.countwise.input.plan;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.countwise.input.plan.keys.AnalysisKeys.Bootstrap;
import org.countwise.input.plan.keys.AnalysisKeys.Pooling;
import org.countwise.input.plan.keys.RootKeys;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.PoolingSpec;
import org.countwise.shared.text.Numbers;
import org.jspecify.annotations.Nullable;

/** Reads a plan's {@code pooling} section. */
public final class PoolingReader {

    private PoolingReader() {}

    public static PoolingSpec read(YamlNode root) {
        YamlNode node = root.read(RootKeys.POOLING);
        List<PoolingSpec.Variance> methods = methods(node.get(Pooling.VARIANCE));
        PoolingSpec.DegreesOfFreedom method = node.read(Pooling.DEGREES_OF_FREEDOM);
        YamlNode df = node.get(Pooling.COMPLETE_DATA_DF);
        if (!Pooling.COMPLETE_DATA_DF.goesWith(method)) {
            df.refuseIfPresent("goes with pooling.degreesOfFreedom barnard-rubin.");
        }
        boolean infinite = df.text().toLowerCase(Locale.ROOT).matches("\\+?\\.?inf(inity)?");
        return new PoolingSpec(
                method,
                node.read(Pooling.CONFIDENCE),
                infinite ? Double.valueOf(Double.POSITIVE_INFINITY) : node.optional(Pooling.COMPLETE_DATA_DF),
                methods,
                bootstrap(node.get(Pooling.BOOTSTRAP), methods.contains(PoolingSpec.Variance.BOOTSTRAP)));
    }

    private static List<PoolingSpec.Variance> methods(YamlNode node) {
        List<PoolingSpec.Variance> methods = node.as(Pooling.VARIANCE.type());
        if (methods.isEmpty()
                || Set.copyOf(node.items().stream()
                                        .map(item -> item.text().toLowerCase(Locale.ROOT))
                                        .toList())
                                .size()
                        < methods.size()) {
            node.refuseIfPresent(
                    "must list each of rubin, anchored and bootstrap at most once, and one of them at least.");
            return PoolingSpec.DEFAULT.variance();
        }
        return methods;
    }

    private static PoolingSpec.@Nullable Bootstrap bootstrap(YamlNode node, boolean wanted) {
        if (!wanted) {
            node.refuseIfPresent("goes with bootstrap in pooling.variance.");
            return null;
        }
        node.as(Bootstrap.SECTION);
        int samples = node.read(Bootstrap.SAMPLES);
        if (samples > Limit.BOOTSTRAP_SAMPLES.value()) {
            node.get(Bootstrap.SAMPLES)
                    .refuse("is " + Numbers.grouped(samples) + ", more than " + Limit.BOOTSTRAP_SAMPLES.phrase() + ".");
        }
        List<String> strata = node.read(Bootstrap.STRATA);
        return new PoolingSpec.Bootstrap(samples, node.read(Bootstrap.IMPUTATIONS), strata);
    }
}
