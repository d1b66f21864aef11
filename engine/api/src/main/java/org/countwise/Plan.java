package org.countwise;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.yaml.YamlDocument;
import org.countwise.shared.plan.DataSpec;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.jspecify.annotations.Nullable;

/**
 * A plan says what to analyse, and how. It is read from YAML or JSON, or built in code. Either way it has the keys and defaults that the
 * manual describes, and one exception reports all its problems.
 *
 * <pre>{@code
 * Plan plan = Plan.builder()
 *         .participant("id").arm("arm").visit("week").count("seizures")
 *         .reference("Placebo").visits(4, 8, 12)
 *         .set("imputationModel.correlation", "exchangeable")
 *         .build();
 * }</pre>
 */
public final class Plan {
    final org.countwise.shared.plan.Plan inner;
    final byte[] bytes;

    /** The plan's file. The data files that the plan names are relative to its folder. */
    private final Path file;

    private Plan(org.countwise.shared.plan.Plan inner, byte[] bytes, Path file) {
        this.inner = inner;
        this.bytes = bytes;
        this.file = file;
    }

    /** Reads a plan from a YAML or JSON file. */
    public static Plan read(Path file) {
        return CountwiseException.from(() -> {
            byte[] bytes = YamlDocument.load(file);
            return new Plan(PlanReader.read(file.toString(), bytes), bytes, file);
        });
    }

    /** Reads a plan from YAML or JSON text. Any files that it names are relative to the working directory. */
    public static Plan parse(String text) {
        byte[] bytes = text.getBytes(UTF_8);
        return CountwiseException.from(() -> new Plan(PlanReader.read("the plan", bytes), bytes, Path.of("plan")));
    }

    /** Returns a builder for a new, empty plan. */
    public static Builder builder() {
        return new Builder(Json.MAPPER.createObjectNode(), Path.of("plan"));
    }

    /** Returns a builder that starts from this plan, with its defaults filled in. */
    public Builder toBuilder() {
        return new Builder(Json.MAPPER.valueToTree(inner), file);
    }

    /**
     * Returns the trial in the files that this plan names.
     *
     * @throws CountwiseException when it names none, or they cannot be opened
     */
    public Trial trial() {
        DataSpec data = inner.input().data();
        return CountwiseException.from(() -> {
            if (data.file() == null) {
                throw new InputException("data.file", "The plan names no data.file. Add one, or pass a Trial.");
            }
            Path counts = TrialFiles.beside(file, data.file());
            String participants = data.participantFile().file();
            return participants == null
                    ? Trial.read(counts)
                    : Trial.read(counts, TrialFiles.beside(file, participants));
        });
    }

    /** Returns the plan as JSON, with its defaults filled in. {@link #parse} and the command can read it back. */
    public String toJson() {
        return new String(Json.pretty(inner), UTF_8);
    }

    @Override
    public String toString() {
        return toJson();
    }

    /** Returns a single number as it is, meaning that it applies to every visit, and several as a list. */
    static Object oneOrMany(double... values) {
        return values.length == 1
                ? (Object) values[0]
                : Arrays.stream(values).boxed().toList();
    }

    /** Builds a plan. Each common key has its own method, and {@link #set} can set any key. */
    public static final class Builder {
        private final ObjectNode root;
        private final Path file;

        private Builder(ObjectNode root, Path file) {
            this.root = root;
            this.file = file;
        }

        /**
         * Sets any key, such as {@code pooling.confidence}, to text, a number, a boolean, or a list or a map of those. Null
         * removes it.
         */
        public Builder set(String key, @Nullable Object value) {
            String[] steps = key.split("\\.", -1);
            ObjectNode parent = root;
            for (int k = 0; k < steps.length - 1; k++) {
                parent = parent.get(steps[k]) instanceof ObjectNode child ? child : parent.putObject(steps[k]);
            }
            if (value == null) {
                parent.remove(steps[steps.length - 1]);
            } else {
                parent.set(steps[steps.length - 1], Json.MAPPER.valueToTree(value));
            }
            return this;
        }

        /** Sets the report's title. */
        public Builder title(String title) {
            return set("title", title);
        }

        /** Names the column of participant ids. */
        public Builder participant(String column) {
            return set("data.participant", column);
        }

        /** Names the column of randomised arms. */
        public Builder arm(String column) {
            return set("data.arm", column);
        }

        /** Names the column of visits. */
        public Builder visit(String column) {
            return set("data.visit", column);
        }

        /** Names the column of counts. */
        public Builder count(String column) {
            return set("data.count", column);
        }

        /** Names the column of exposures, and sets the exposure of imputed counts: one number, or one for each visit. */
        public Builder exposure(String column, double... planned) {
            return set("data.exposure", column).set("plannedExposure", oneOrMany(planned));
        }

        /** Names participant columns to keep in the completed data, for use by rules and by your own analyses. */
        public Builder keep(String... columns) {
            return set("data.keep", List.of(columns));
        }

        /** Names the reference arm. */
        public Builder reference(String arm) {
            return set("arms.reference", arm);
        }

        /** Lists the scheduled visits after baseline, in order, as text or numbers. */
        public Builder visits(Object... labels) {
            return set("visits", List.of(labels));
        }

        /** Adjusts for the baseline rate, which is read from the rows at this visit. */
        public Builder baselineVisit(Object label) {
            return set("baseline", null).set("baseline.visit", label);
        }

        /** Adjusts for the baseline rate, which is read from a column of counts that all have this exposure. */
        public Builder baselineCount(String column, double exposure) {
            return set("baseline", null).set("baseline.count", column).set("baseline.exposure", exposure);
        }

        /** Names the covariates. Each is numeric when all its values are numbers, and otherwise categorical. */
        public Builder covariates(String... columns) {
            return set("covariates", List.of(columns));
        }

        /** Names the column with each participant's trigger, the first visit that leaving affects. By default it is the visit after their last count. */
        public Builder triggerVisit(String column) {
            return set("trigger.type", "visit").set("trigger.column", column).set("trigger.visitTimes", null);
        }

        /** Sets the rules under which counts are imputed. By default they are omega 0, 0.5 and 1. */
        public Builder rules(Rule... rules) {
            return set("rules", Arrays.stream(rules).map(Rule::values).toList());
        }

        /** Sets the estimands. The first is the primary one. */
        public Builder estimands(Estimand... estimands) {
            return set(
                    "estimands", Arrays.stream(estimands).map(Estimand::values).toList());
        }

        /** Sets the estimands' variance methods, with the main one first: {@code rubin}, {@code anchored} or {@code bootstrap}. */
        public Builder variance(String... methods) {
            return set("pooling.variance", List.of(methods));
        }

        /** Sets the tipping-point grid. */
        public Builder tippingPoint(Grid grid) {
            return set("tippingPoint", grid.values());
        }

        /** Sets the number of datasets that are imputed under each rule. */
        public Builder imputations(int count) {
            return set("imputations", count);
        }

        /** Sets the analysis model: {@code nb-glmm}, {@code nb-glm}, {@code nb-gee} or {@code external}. */
        public Builder analysis(String model) {
            return set("analysis", Map.of("model", model));
        }

        /** Sets the seed, from which every random number is derived. */
        public Builder seed(long seed) {
            return set("seed", seed);
        }

        /**
         * Validates and returns the plan.
         *
         * @throws CountwiseException when the plan is wrong; its message lists the problems
         */
        public Plan build() {
            return CountwiseException.from(() -> {
                var plan = PlanReader.of(
                        root.propertyStream().collect(Collectors.toMap(Map.Entry::getKey, Map.Entry::getValue)));
                return new Plan(plan, Json.bytes(plan), file);
            });
        }
    }
}
