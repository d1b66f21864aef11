package org.countwise.statistics.impute;

import org.countwise.shared.plan.Scenario;
import org.countwise.shared.trial.Dataset;

/** Receives the completed dataset of each draw under each scenario, or the reason why there is none. */
public interface DatasetSink {
    void accept(Scenario scenario, Dataset dataset);

    /** Reports a dataset that could not be made. That fails its own rule alone, and in a bootstrap sample it is only counted. */
    void lose(Scenario scenario, int imputation, String reason);
}
