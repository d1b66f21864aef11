package org.countwise.statistics.estimand;

import java.util.List;
import java.util.stream.IntStream;
import org.countwise.shared.plan.AnalysisSpec;
import org.countwise.shared.plan.Estimand;
import org.countwise.shared.trial.Column;
import org.countwise.shared.trial.Design;
import org.countwise.shared.trial.Subsets;
import org.countwise.shared.trial.Trial;

/**
 * The participants to whom an estimand is fitted, as a trial of their own, with the covariates that it adjusts for. It is made once, and serves every dataset.
 *
 * @param members their positions in the whole trial
 * @param armsPerLevel the real number of arms. An interaction model's trial has an arm for each level of its column and each real arm, level by level.
 */
record Group(
        Trial trial,
        int[] members,
        int[] cells,
        Design design,
        ModelMatrix terms,
        int armsPerLevel,
        AnalysisSpec analysis,
        RecordedFits starts) {

    static Group of(Trial whole, int[] members, Estimand estimand, AnalysisSpec analysis) {
        return of(whole, whole.select(members), members, estimand, analysis);
    }

    /** The group of an interaction model. {@code level} gives each member's position in {@code levels}. */
    static Group crossed(
            Trial whole, int[] members, Estimand estimand, AnalysisSpec analysis, List<String> levels, int[] level) {
        Trial own = whole.select(members);
        List<String> arms = levels.stream()
                .flatMap(name -> whole.arms().stream().map(arm -> arm + " where " + name))
                .toList();
        int[] arm = IntStream.range(0, members.length)
                .map(i -> level[i] * whole.arms().size() + own.arm()[i])
                .toArray();
        return of(whole, own.withArms(arms, arm), members, estimand, analysis);
    }

    private static Group of(Trial whole, Trial own, int[] members, Estimand estimand, AnalysisSpec analysis) {
        List<Column> covariates = whole.covariates().stream()
                .filter(column -> estimand.adjustsFor(column.name()))
                .toList();
        Design design = Design.of(covariates, whole.size()).rows(members);
        ModelMatrix terms = ModelMatrix.of(own.arms().size(), own.arm(), design);
        Group fresh = new Group(
                own,
                members,
                whole.cellsOf(members),
                design,
                terms,
                whole.arms().size(),
                analysis,
                RecordedFits.NONE);
        return new Group(
                own,
                members,
                fresh.cells,
                design,
                terms,
                fresh.armsPerLevel,
                analysis,
                new RecordedFits(() -> fresh.counts(whole.count(), 0, false)));
    }

    /** Its part of a whole dataset. With {@code fromRecorded}, fits start from those to the recorded counts. */
    GroupCounts counts(int[] all, int imputation, boolean fromRecorded) {
        return new GroupCounts(
                this,
                cells.length == all.length ? all : Subsets.of(all, cells),
                imputation,
                fromRecorded ? starts : RecordedFits.NONE);
    }
}
