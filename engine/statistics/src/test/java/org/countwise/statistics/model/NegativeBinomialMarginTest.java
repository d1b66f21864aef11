package org.countwise.statistics.model;

import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.input.Reference;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.MarginFamily;

class NegativeBinomialMarginTest extends MarginContract {
    NegativeBinomialMarginTest() {
        super(MarginFamily.NEGATIVE_BINOMIAL);
    }

    @Override
    protected Map<CsvRow, Member> valuesFromR() {
        return Reference.rows("values/margins.csv").stream()
                .collect(
                        Collectors.toMap(row -> row, row -> new Member(row.number("mean"), 1, row.number("alpha"), 0)));
    }

    @Override
    protected double mean(Member member) {
        return member.location();
    }

    @Override
    protected double variance(Member member) {
        return member.location() * (1 + member.alpha() * member.location());
    }
}
