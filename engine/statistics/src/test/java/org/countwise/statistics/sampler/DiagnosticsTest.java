package org.countwise.statistics.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import org.countwise.input.Reference;
import org.countwise.shared.fit.ParameterSummary;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    @Test
    void rhatAndEssEqualThoseOfRsPosteriorPackage() {
        assertThat(Reference.rows("values/diagnostics.csv")).isNotEmpty().allSatisfy(row -> {
            ParameterSummary p = Diagnostics.summarise("x", row.numbers("draws"), row.whole("chains"));
            Map.of(
                            "rhat",
                            p.rhat(),
                            "ess_bulk",
                            p.essBulk(),
                            "ess_tail",
                            p.essTail(),
                            "mcse",
                            p.mcse(),
                            "lower",
                            p.lower())
                    .forEach((column, found) -> assertThat(found)
                            .as("%s of %s", column, row.text("name"))
                            .isCloseTo(row.number(column), withinPercentage(1e-7)));
        });
    }
}
