package org.countwise.pooling.results;

import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import org.countwise.shared.event.FitSummary;
import org.countwise.shared.event.TracePart;
import org.countwise.shared.text.CsvOutput;

/** The CSV files about the imputation model. */
final class FitTables {
    private FitTables() {}

    static void posterior(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "parameter,mean,sd,lower,median,upper,rhat,ess_bulk,ess_tail,mcse")) {
            for (FitSummary.Parameter p : results.fit().posterior()) {
                csv.label(p.name())
                        .numbers(
                                p.mean(),
                                p.sd(),
                                p.lower(),
                                p.median(),
                                p.upper(),
                                p.rhat(),
                                p.essBulk(),
                                p.essTail(),
                                p.mcse())
                        .end();
            }
        }
    }

    static void draws(Results results, OutputStream out) {
        List<String> header = new ArrayList<>(List.of("chain", "iteration"));
        results.fit().posterior().forEach(parameter -> header.add(parameter.name()));
        try (CsvOutput csv = new CsvOutput(out, header)) {
            for (int number = 1; number <= results.fit().traceParts(); number++) {
                TracePart part = results.details().trace(number);
                for (int row = 0; row < part.draws().length; row++) {
                    csv.whole(part.chain())
                            .whole(part.firstIteration() + row)
                            .numbers(part.draws()[row])
                            .end();
                }
            }
        }
    }

    static void checks(Results results, OutputStream out) {
        try (CsvOutput csv = new CsvOutput(out, "check,scope,statistic,p_value")) {
            results.checks()
                    .forEach(check -> csv.label(check.check().key())
                            .label(check.scope())
                            .numbers(check.statistic(), check.pValue())
                            .end());
        }
    }
}
