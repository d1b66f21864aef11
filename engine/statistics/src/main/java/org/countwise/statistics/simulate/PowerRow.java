package org.countwise.statistics.simulate;

import org.countwise.shared.result.EstimateKey;

/**
 * One thing whose power is measured: a contrast under a rule and a variance method.
 *
 * @param hypothesis its name when it is tested within the study's testing strategy, and empty when it is tested alone
 */
public record PowerRow(String rule, String method, EstimateKey key, String hypothesis) {}
