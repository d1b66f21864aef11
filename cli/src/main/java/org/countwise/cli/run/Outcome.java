package org.countwise.cli.run;

import java.util.List;
import org.countwise.shared.event.RubinSummary;

/** What a finished run has to tell the user, beside its files. */
public record Outcome(List<RubinSummary> summaries, List<String> tipping, List<String> warnings) {}
