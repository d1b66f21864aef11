package org.countwise.engine;

import java.util.List;

/** What a finished run has to tell the user, beside its files. */
public record Outcome(String table, List<String> tipping, List<String> warnings) {}
