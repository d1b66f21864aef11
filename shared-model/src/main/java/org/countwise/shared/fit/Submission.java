package org.countwise.shared.fit;

import java.util.List;
import java.util.Map;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.trial.Trial;

/**
 * A plan and its trial, validated and ready to fit.
 *
 * @param inputs the SHA-256 of the plan and of each data file
 */
public record Submission(Plan plan, Trial trial, Map<String, String> inputs, List<String> warnings) {}
