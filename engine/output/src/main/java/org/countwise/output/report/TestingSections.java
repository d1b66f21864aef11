package org.countwise.output.report;

import org.countwise.document.Section;
import org.countwise.output.prose.Prose;
import org.countwise.output.prose.TestingText;
import org.countwise.output.results.TestedHypotheses;
import org.countwise.shared.plan.Testing;

/** The sections on a testing procedure, which a report, a protocol's report and an analysis plan share. */
final class TestingSections {
    private TestingSections() {}

    static Section verdicts(TestedHypotheses tested) {
        return Prose.TESTING
                .section("verdicts")
                .add(TestingText.verdicts(tested))
                .callout(TestingText.conclusion(tested));
    }

    static Section procedure(Testing testing, boolean planned) {
        return Prose.TESTING
                .section("procedure")
                .paragraph(TestingText.method(testing, planned))
                .add(TestingText.hypotheses(testing));
    }
}
