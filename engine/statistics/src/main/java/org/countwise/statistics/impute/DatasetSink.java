package org.countwise.statistics.impute;

import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Dataset;

/** Takes what comes of each draw under each scenario. */
public interface DatasetSink {
    void accept(Scenario scenario, Dataset dataset);

    /** A dataset that cannot be made fails its own rule. In a bootstrap sample it is only counted. */
    void lose(Scenario scenario, int imputation, String reason);
}
