package org.countwise;

import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.ModelComparison;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.table.ComparisonTable;

/** The plan's imputation model beside its neighbours, as {@code countwise compare} gives them. */
public final class Comparison {
    /** One imputation model. A number is NaN when the model could not be fitted. */
    public static final class Model {
        private final ComparedModel inner;
        private final double[] scores;

        private Model(ComparedModel inner, ComparedModel best) {
            this.inner = inner;
            scores = inner.against(best);
        }

        /** Such as {@code negative-binomial}. */
        public String margin() {
            return inner.model().margin().key();
        }

        /** Such as {@code ar1}. */
        public String correlation() {
            return inner.model().correlation().key();
        }

        /** {@code per-visit} or {@code common}. */
        public String dispersion() {
            return inner.model().dispersion().key();
        }

        /** {@code per-visit} or {@code common}. */
        public String treatmentEffects() {
            return inner.model().treatmentEffects().key();
        }

        /** Whether it is the plan's own. */
        public boolean planned() {
            return inner.planned();
        }

        /** The leave-one-participant-out log predictive probability. Higher is better. */
        public double elpd() {
            return scores[0];
        }

        /** Its elpd less the best model's. */
        public double difference() {
            return scores[1];
        }

        /** The standard error of that difference. */
        public double differenceError() {
            return scores[2];
        }

        /** The primary estimand under each named rule. */
        public List<EstimandResult> primary() {
            return inner.primary().stream().map(EstimandResult::new).toList();
        }
    }

    private final ModelComparison inner;

    Comparison(ModelComparison inner) {
        this.inner = inner;
    }

    /** The best first. */
    public List<Model> models() {
        return inner.models().stream()
                .map(model -> new Model(model, inner.models().get(0)))
                .toList();
    }

    /** What the command would print as warnings. */
    public List<String> warnings() {
        return List.copyOf(inner.warnings());
    }

    /** Writes {@code comparison.csv}, and returns the warnings. */
    public List<String> write(Path folder) {
        return CountwiseException.from(() -> {
            try (ResultFolder out = new ResultFolder(folder)) {
                return inner.write(out);
            }
        });
    }

    /** The tables that the command prints. */
    @Override
    public String toString() {
        return ComparisonTable.text(inner.models());
    }
}
