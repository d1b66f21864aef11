package org.countwise.statistics.estimand;

import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.countwise.shared.plan.Estimand;
import org.jspecify.annotations.Nullable;

/**
 * The fits to a group's recorded counts, from which the fits to its completed datasets start. They depend on the trial alone, so no
 * order or batching of the datasets can change a digit. Each is made when it is first wanted, and shared between threads.
 *
 * <p>A fit that is poorly determined is no start: the likelihood may then have another top, or none, and a fresh search decides.
 */
final class RecordedFits {
    /** For searches that start afresh. */
    static final RecordedFits NONE = new RecordedFits(null);

    private final @Nullable Supplier<GroupCounts> recorded;
    private final Map<Estimand, Optional<Regression>> regressions = new ConcurrentHashMap<>();
    private boolean tried;
    private @Nullable WarmStart visitModel;

    RecordedFits(@Nullable Supplier<GroupCounts> recorded) {
        this.recorded = recorded;
    }

    synchronized Optional<WarmStart> visitModel() {
        if (recorded != null && !tried) {
            visitModel = recorded.get().visitModel().asStart().orElse(null);
            tried = true;
        }
        return Optional.ofNullable(visitModel);
    }

    Optional<Regression> regression(Estimand estimand) {
        return recorded == null
                ? Optional.empty()
                : regressions.computeIfAbsent(
                        estimand, unused -> RateRegression.wellDetermined(estimand, recorded.get()));
    }
}
