package org.countwise.input.plan.keys;

import static org.countwise.input.plan.yaml.Range.SHARE;
import static org.countwise.input.plan.yaml.ValueTypes.LABEL;
import static org.countwise.input.plan.yaml.ValueTypes.choice;
import static org.countwise.input.plan.yaml.ValueTypes.listOf;
import static org.countwise.input.plan.yaml.ValueTypes.mapOf;

import java.util.List;
import java.util.Map;
import org.countwise.input.plan.yaml.Key;
import org.countwise.input.plan.yaml.Range;
import org.countwise.input.plan.yaml.Section;
import org.countwise.input.plan.yaml.YamlNode;
import org.countwise.shared.plan.Testing;

/** The keys of {@code testing}, in a plan, a protocol or a study. */
public interface TestingKeys {
    Section SECTION = new Section();
    Key<Double> ALPHA = SECTION.optional(
            "alpha",
            Range.open(0, 1, "a two-sided level between 0 and 1, such as 0.05"),
            0.05,
            "The two-sided level for all hypotheses together.");
    Key<Testing.Procedure> PROCEDURE =
            SECTION.required("procedure", choice(Testing.Procedure.class, """
            sequence: In the order listed, until one fails
            holm: Holm's step-down procedure
            hochberg: Hochberg's step-up procedure
            graph: A graph of weights (Bretz and others, 2009)
            """), "How the p-values are adjusted.");
    Key<List<YamlNode>> HYPOTHESES =
            SECTION.required("hypotheses", listOf(Claim.SECTION), "The hypotheses, in the order of a sequence.");

    interface Claim {
        Section SECTION = new Section();
        Key<String> NAME = SECTION.required("name", LABEL, "A name of letters, digits, dots, underscores and hyphens.");
        Key<String> ANALYSIS = SECTION.optional("analysis", LABEL, "In a protocol, the analysis that it belongs to.");
        Key<String> ESTIMAND = SECTION.optional("estimand", LABEL, "The estimand; by default the primary one.");
        Key<String> ARM = SECTION.required("arm", LABEL, "The arm that is claimed to be better.");
        Key<String> VERSUS =
                SECTION.optional("versus", LABEL, "Its comparator, when the estimand has more than one for that arm.");
        Key<Double> WEIGHT =
                SECTION.optional("weight", SHARE, "In a graph, its share of alpha at the start; by default 0.");
        Key<Map<String, Double>> PASSES = SECTION.optional(
                "passes",
                mapOf(SHARE),
                "In a graph, the shares of its alpha that go to other hypotheses when it is rejected.");
    }
}
