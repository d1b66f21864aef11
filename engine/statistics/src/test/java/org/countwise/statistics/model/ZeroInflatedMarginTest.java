package org.countwise.statistics.model;

import java.util.Map;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.MarginFamily;

class ZeroInflatedMarginTest extends MarginContract {
    ZeroInflatedMarginTest() {
        super(MarginFamily.ZERO_INFLATED);
    }

    @Override
    protected Map<CsvRow, Member> valuesFromR() {
        return otherMargins();
    }

    @Override
    protected double mean(Member member) {
        return member.location() / (1 + Math.exp(member.extra()));
    }

    @Override
    protected double variance(Member member) {
        double pi = 1 / (1 + Math.exp(-member.extra()));
        return mean(member) * (1 + member.location() * (pi + member.alpha()));
    }
}
