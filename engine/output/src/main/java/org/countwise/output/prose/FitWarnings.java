package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.countwise.shared.fit.Cautions;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Correlation;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.check.CorrelationMisfit;
import org.countwise.statistics.check.Flags;

/** The warnings that are known once the model is fitted. */
public final class FitWarnings {
    private static final int MOST_SCOPES = 4;

    private FitWarnings() {}

    /** Those about the data and the sampler, then the model checks, then how far the data carry the answer. */
    public static List<String> of(FittedModel fit, List<ModelChecks.Check> checks) {
        List<String> warnings = new ArrayList<>(fit.submission().warnings());
        warnings.addAll(ofChecks(fit, checks));
        Cautions.WildImputations wild = fit.cautions().imputations();
        if (wild != null) {
            warnings.add(Warnings.WORDS.say(
                    "wild",
                    "rule",
                    wild.rule(),
                    "datasets",
                    wild.datasets(),
                    "examined",
                    wild.examined(),
                    "largest",
                    Numbers.grouped(wild.largest()),
                    "participant",
                    Labels.quote(wild.participant()),
                    "visit",
                    Labels.named("visit", wild.visit()),
                    "recorded",
                    Numbers.grouped(wild.largestRecorded())));
        }
        Cautions.UnequalDispersions unequal = fit.cautions().dispersions();
        if (unequal != null) {
            warnings.add(Warnings.WORDS.say(
                    "dispersions",
                    "least",
                    Numbers.twoDigits(unequal.least()),
                    "most",
                    Numbers.twoDigits(unequal.most()),
                    "model",
                    fit.plan().analysis().model().key(),
                    "visit",
                    Labels.named("visit", unequal.visit()),
                    "percent",
                    Numbers.fixed(100 * (unequal.errorRatio() - 1), 0)));
        }
        Cautions.IrregularSamples samples = fit.cautions().samples();
        if (samples != null) {
            warnings.add(Warnings.WORDS.say(
                    "irregular",
                    "lacking",
                    samples.lackingALevel(),
                    "eventless",
                    samples.withoutEvents(),
                    "total",
                    Numbers.grouped(
                            requireNonNull(fit.plan().pooling().bootstrap()).samples())));
        }
        if (fit.submission().release() == null && fit.plan().analysis().model() == AnalysisSpec.Model.NB_GLMM) {
            warnings.add(Warnings.WORDS.say("storedRates"));
        }
        return warnings;
    }

    /** One for each kind of model check that is flagged. */
    public static List<String> ofChecks(FittedModel fit, List<ModelChecks.Check> checks) {
        Map<ModelChecks.Kind, List<String>> flagged = new EnumMap<>(ModelChecks.Kind.class);
        Flags.flagged(checks)
                .forEach(check -> flagged.computeIfAbsent(check.check(), kind -> new ArrayList<>())
                        .add(check.scope()));
        boolean incomplete = Arrays.stream(fit.trial().retainedCounts()).anyMatch(y -> y == Trial.MISSING);
        List<String> warnings = new ArrayList<>();
        flagged.forEach((kind, scopes) -> warnings.add(Warnings.WORDS.say(
                "check",
                "check",
                kind.key(),
                "scopes",
                Labels.list(scopes, MOST_SCOPES),
                "threshold",
                Numbers.twoDigits(Flags.threshold(checks.size())),
                "meaning",
                kind == ModelChecks.Kind.RANK_CORRELATION
                        ? correlation(fit, checks)
                        : Warnings.WORDS.say("check." + kind.key()),
                "dropout",
                incomplete && kind != ModelChecks.Kind.CONDITIONAL_UNIFORMITY)));
        return warnings;
    }

    private static String correlation(FittedModel fit, List<ModelChecks.Check> checks) {
        CorrelationMisfit misfit = CorrelationMisfit.of(checks, fit.trial().visits());
        // Release 1.0.0 stored no expected correlations, and so no direction.
        boolean directed = misfit.near() != 0 || misfit.far() != 0;
        return Warnings.WORDS.say(
                "check.rank-correlation",
                "off",
                misfit.off(),
                "pairs",
                Labels.count(misfit.pairs(), "pair"),
                "near",
                gap(misfit.near()),
                "far",
                gap(misfit.far()),
                "remedy",
                misfit.remedy(fit.plan().imputationModel().correlation())
                        .filter(other -> directed)
                        .map(Correlation::key)
                        .orElse(""));
    }

    private static String gap(double observedLessExpected) {
        return observedLessExpected == 0
                ? ""
                : Numbers.fixed(Math.abs(observedLessExpected), 2) + (observedLessExpected > 0 ? " higher" : " lower");
    }
}
