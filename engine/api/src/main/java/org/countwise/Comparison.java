package org.countwise;

import java.nio.file.Path;
import java.util.List;
import org.countwise.engine.ModelComparison;
import org.countwise.output.files.ResultFolder;
import org.countwise.output.results.ComparedModel;
import org.countwise.output.table.ComparisonTable;

/** A ranking of the plan's imputation model and some alternatives to it, as {@code countwise compare} gives it. */
public final class Comparison {
    /** One of the imputation models that were compared. Its numbers are NaN when it could not be fitted. */
    public static final class Model {
        private final ComparedModel inner;
        private final double[] scores;

        private Model(ComparedModel inner, ComparedModel best) {
            this.inner = inner;
            scores = inner.against(best);
        }

        /** Returns the distribution of the count at one visit, such as {@code negative-binomial}. */
        public String margin() {
            return inner.model().margin().key();
        }

        /** Returns the correlation structure, such as {@code ar1}. It is empty under the gamma frailty, which has none. */
        public String correlation() {
            return inner.model().choices().get(1);
        }

        /** Returns {@code gaussian-copula} or {@code gamma-frailty}. */
        public String dependence() {
            return inner.model().dependence().key();
        }

        /** Returns which counts share a dispersion: {@code per-visit}, {@code per-arm} or {@code common}. */
        public String dispersion() {
            return inner.model().dispersion().key();
        }

        /** Returns {@code per-visit} when each visit has its own treatment effects, and otherwise {@code common}. */
        public String treatmentEffects() {
            return inner.model().treatmentEffects().key();
        }

        /** Returns true when this is the model that the plan names. */
        public boolean planned() {
            return inner.planned();
        }

        /** Returns the expected log predictive density, from leave-one-participant-out cross-validation. Higher is better. */
        public double elpd() {
            return scores[0];
        }

        /** Returns this model's elpd minus the best model's. */
        public double difference() {
            return scores[1];
        }

        /** Returns the standard error of {@link #difference}. */
        public double differenceError() {
            return scores[2];
        }

        /** Returns the primary estimand's results with this model, under each named rule. */
        public List<EstimandResult> primary() {
            return inner.primary().stream().map(EstimandResult::new).toList();
        }
    }

    private final ModelComparison inner;

    Comparison(ModelComparison inner) {
        this.inner = inner;
    }

    /** Returns the models, with the best first. */
    public List<Model> models() {
        return inner.models().stream()
                .map(model -> new Model(model, inner.models().get(0)))
                .toList();
    }

    /** Returns the warnings that the command would print. */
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

    /** Returns the tables that the command prints. */
    @Override
    public String toString() {
        return ComparisonTable.text(inner.models());
    }
}
