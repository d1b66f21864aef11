package org.countwise.engine;

import java.util.List;
import org.countwise.shared.result.Summary;

/** What a finished run has to tell the user, beside its files. */
public record Outcome(List<Summary> summaries, List<String> tipping, List<String> warnings) {}
