package org.countwise.input.describe;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.countwise.document.Table;
import org.countwise.input.assemble.Ledger;
import org.countwise.input.assemble.Ledger.DayUse;
import org.countwise.input.assemble.Ledger.RowUse;
import org.countwise.shared.plan.DataSpec;

/** The part of a {@link TrialDescription} that says what became of every row and every day. */
final class LedgerTables {
    private LedgerTables() {}

    static List<Table> of(DataSpec spec, Ledger ledger) {
        List<Table> tables = new ArrayList<>();
        List<RowUse> uses = Arrays.stream(RowUse.values())
                .filter(use -> ledger.rows(use) > 0)
                .toList();
        Table rows = new Table(1, "Rows", "Number");
        rows.row("In the file of counts").exact((double) ledger.rowsInFile());
        tables.add(rows);
        if (spec.tally().day() != null && spec.tally().day().areSeveral()) {
            // Each row holds several events, which may go different ways.
            List<RowUse> leftOut = List.of(RowUse.TOTAL, RowUse.FILTERED, RowUse.NOT_ANALYSED);
            rows.row(RowUse.USED.words()).exact((double) (ledger.rowsInFile()
                    - leftOut.stream().mapToLong(ledger::rows).sum()));
            add(rows, uses.stream().filter(leftOut::contains), ledger);
            tables.add(add(
                    new Table(1, "Events in those rows", "Number"),
                    uses.stream().filter(use -> !leftOut.contains(use)),
                    ledger));
        } else {
            add(rows, uses.stream(), ledger);
        }
        if (ledger.days(DayUse.USED) > 0) {
            Table days = new Table(1, "Days of all participants", "Number");
            boolean whole = Arrays.stream(DayUse.values()).allMatch(use -> ledger.days(use) % 1 == 0);
            Arrays.stream(DayUse.values())
                    .filter(use -> ledger.days(use) > 1e-6)
                    .forEach(use -> days.row(use.words()).fixed(whole ? 0 : 1, ledger.days(use)));
            tables.add(days);
        }
        return tables;
    }

    private static Table add(Table table, Stream<RowUse> uses, Ledger ledger) {
        uses.forEach(use -> table.row(use.words()).exact((double) ledger.rows(use)));
        return table;
    }
}
