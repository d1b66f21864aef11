package org.countwise.output.prose;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.ImputationModel;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.ModelObstacles;
import org.countwise.shared.plan.Scale;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.CellState;
import org.countwise.statistics.check.CheckFlags;
import org.countwise.statistics.check.CorrelationMisfit;
import org.countwise.statistics.dependence.Dependence;

/** The warnings that are known once the model is fitted. */
public final class FitWarnings {
    private static final int MOST_SCOPES = 4;

    /** A posterior SD of zeta above this, which is half its prior's, means that the data say little about it. */
    private static final double VAGUE_ZETA = Math.sqrt(ImputationModel.Priors.ZERO_VARIANCE) / 2;

    /** A divergent path is rejected, so a few cost only time. Beyond this share, part of the posterior may be out of the chains' reach. */
    private static final double MANY_DIVERGENT = 0.01;

    private FitWarnings() {}

    /** The warnings about the data and the sampler come first, then the flagged model checks, and then the fit's cautions. */
    public static List<String> of(FittedModel fit, List<ModelChecks.Check> checks) {
        List<String> warnings = new ArrayList<>(fit.submission().warnings());
        warnings.addAll(ofChecks(fit, checks));
        WeakDataSigns.WildImputations wild = fit.cautions().imputations();
        if (wild != null) {
            warnings.add(Prose.WARNINGS
                    .with("rule", wild.rule())
                    .with("datasets", wild.datasets())
                    .with("examined", wild.examined())
                    .with("largest", Numbers.grouped(wild.largest()))
                    .with("participant", Labels.quote(wild.participant()))
                    .with("visit", Labels.named("visit", wild.visit()))
                    .with("recorded", Numbers.grouped(wild.largestRecorded()))
                    .say("wild"));
        }
        WeakDataSigns.UnequalDispersions unequal = fit.cautions().dispersions();
        if (unequal != null) {
            warnings.add(Prose.WARNINGS
                    .with("least", Numbers.twoDigits(unequal.least()))
                    .with("most", Numbers.twoDigits(unequal.most()))
                    .with("model", fit.plan().analysis().model().key())
                    .with("visit", Labels.named("visit", unequal.visit()))
                    .with("percent", Numbers.fixed(100 * (unequal.errorRatio() - 1), 0))
                    .say("dispersions"));
        }
        WeakDataSigns.IrregularSamples samples = fit.cautions().samples();
        if (samples != null) {
            warnings.add(Prose.WARNINGS
                    .with("lacking", samples.lackingALevel())
                    .with("eventless", samples.withoutEvents())
                    .with(
                            "total",
                            Numbers.grouped(requireNonNull(fit.plan().pooling().bootstrap())
                                    .samples()))
                    .say("irregular"));
        }
        Long divergences = fit.sampler().divergences();
        long paths = (long) fit.sampler().chains() * fit.sampler().draws();
        if (divergences != null && divergences > MANY_DIVERGENT * paths) {
            warnings.add(Prose.WARNINGS
                    .with("divergences", Numbers.grouped(divergences))
                    .with("paths", Numbers.grouped(paths))
                    .say("divergences"));
        }
        boolean inflated = fit.plan().imputationModel().margin() == MarginFamily.ZERO_INFLATED;
        fit.posterior().stream()
                .filter(p -> inflated && p.name().equals("zeta") && p.sd() > VAGUE_ZETA)
                .forEach(zeta -> warnings.add(Prose.WARNINGS
                        .with("sd", Numbers.fixed(zeta.sd(), 1))
                        .with("lower", Numbers.twoDigits(100 * Scale.LOGIT.value(zeta.lower())))
                        .with("upper", Numbers.twoDigits(100 * Scale.LOGIT.value(zeta.upper())))
                        .say("zeta")));

        return warnings;
    }

    /** Gives one warning for each kind of model check that is flagged. */
    public static List<String> ofChecks(FittedModel fit, List<ModelChecks.Check> checks) {
        Map<ModelChecks.Kind, List<String>> flagged = new EnumMap<>(ModelChecks.Kind.class);
        CheckFlags.flagged(checks)
                .forEach(check -> flagged.computeIfAbsent(check.check(), kind -> new ArrayList<>())
                        .add(check.scope()));
        boolean incomplete = fit.trial().cellsWhere(state -> state.exists() && state != CellState.RETAINED).length > 0;
        List<String> warnings = new ArrayList<>();
        flagged.forEach((kind, scopes) -> warnings.add(Prose.WARNINGS
                .with("check", kind.key())
                .with("scopes", Labels.list(scopes, MOST_SCOPES))
                .with("threshold", Numbers.twoDigits(CheckFlags.threshold(checks.size())))
                .with(
                        "meaning",
                        kind == ModelChecks.Kind.RANK_CORRELATION
                                ? correlation(fit, checks)
                                : Prose.WARNINGS
                                        .with("remedy", remedy(fit, kind))
                                        .say("check." + kind.key()))
                .with("dropout", incomplete && kind != ModelChecks.Kind.CONDITIONAL_UNIFORMITY)
                .say("check")));
        return warnings;
    }

    /** Suggests the plan keys that might mend a flagged check. */
    private static String remedy(FittedModel fit, ModelChecks.Kind kind) {
        ImputationModel model = fit.plan().imputationModel();
        List<String> keys = new ArrayList<>();
        if (kind == ModelChecks.Kind.CONDITIONAL_UNIFORMITY
                || model.dependence().sharesOneMultiplier()) {
            Dependence.of(model).moreFlexibleChoice(fit.trial().visitCount()).ifPresent(keys::add);
        }
        ModelObstacles.alternatives(fit.plan(), fit.trial()).forEach(other -> keys.add("margin " + other.key()));
        if (model.dispersion() == ImputationModel.Dispersion.COMMON) {
            keys.add(model.dependence().sharesOneMultiplier() ? "dispersion per-arm" : "dispersion per-visit");
        }
        if (model.treatmentEffects() == ImputationModel.Sharing.COMMON) {
            keys.add("treatmentEffects per-visit");
        }
        return Prose.WARNINGS
                .with("keys", keys.stream().map(key -> "imputationModel." + key).collect(Collectors.joining(" or ")))
                .say("remedy");
    }

    private static String correlation(FittedModel fit, List<ModelChecks.Check> checks) {
        CorrelationMisfit misfit = CorrelationMisfit.of(checks, fit.trial().visits());
        // Checks that were stored without their expected correlations give no direction.
        boolean directed = misfit.near() != 0 || misfit.far() != 0;
        return Prose.WARNINGS
                .with("off", misfit.off())
                .with("pairs", Labels.count(misfit.pairs(), "pair"))
                .with("near", gap(misfit.near()))
                .with("far", gap(misfit.far()))
                .with(
                        "remedy",
                        Dependence.of(fit.plan().imputationModel())
                                .choiceForMisfit(misfit.near(), misfit.far())
                                .filter(choice -> directed)
                                .orElse(""))
                .say("check.rank-correlation");
    }

    private static String gap(double observedLessExpected) {
        return observedLessExpected == 0
                ? ""
                : Numbers.fixed(Math.abs(observedLessExpected), 2) + (observedLessExpected > 0 ? " higher" : " lower");
    }
}
