package org.countwise.statistics.model;

import java.util.Map;
import org.countwise.input.table.CsvRow;
import org.countwise.shared.plan.MarginFamily;

class BetaBinomialMarginTest extends MarginContract {
    BetaBinomialMarginTest() {
        super(MarginFamily.BETA_BINOMIAL);
    }

    @Override
    protected Map<CsvRow, Member> valuesFromR() {
        return otherMargins();
    }

    @Override
    protected double mean(Member member) {
        return member.exposure() * member.location() / (1 + member.location());
    }

    /** This is n p (1 − p) (1 + n alpha) / (1 + alpha). */
    @Override
    protected double variance(Member member) {
        return mean(member) / (1 + member.location()) * (1 + member.exposure() * member.alpha()) / (1 + member.alpha());
    }
}
