package org.countwise.statistics.model;

import java.util.Map;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.MarginFamily;

class HurdleMarginTest extends MarginContract {
    HurdleMarginTest() {
        super(MarginFamily.HURDLE);
    }

    @Override
    protected Map<CsvRow, Member> valuesFromR() {
        return otherMargins();
    }

    private static double divisor(Member member) {
        return 1 + Math.pow(1 + member.alpha() * member.location(), -1 / member.alpha()) * Math.expm1(member.extra());
    }

    @Override
    protected double mean(Member member) {
        return member.location() / divisor(member);
    }

    @Override
    protected double variance(Member member) {
        return mean(member) * (1 + member.location() * (1 + member.alpha()) - mean(member));
    }
}
