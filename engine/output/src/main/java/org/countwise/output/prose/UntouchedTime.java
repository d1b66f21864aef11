package org.countwise.output.prose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.countwise.output.results.Results;
import org.countwise.shared.plan.EventSpec;
import org.countwise.shared.plan.IntercurrentEvents;
import org.countwise.shared.plan.MarginFamily;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.Trigger;
import org.countwise.shared.text.Labels;
import org.countwise.shared.trial.CellState;
import org.countwise.shared.trial.PartialPeriods;
import org.countwise.shared.trial.Trial;

/**
 * Time that is missing from a trial, and on which no rule acts. Rules that agree say nothing about such time, so a conclusion must name it.
 * It is either the rest of a period that was recorded in part and is not completed, or a count that is imputed before any trigger.
 */
final class UntouchedTime {
    private final Plan plan;
    private final Trial trial;
    private final boolean rulesAct;
    private final int[] shortCells;

    UntouchedTime(Results results) {
        plan = results.plan();
        trial = results.trial();
        int visits = trial.visitCount();
        rulesAct = Arrays.stream(trial.cellsWhere(CellState::isImputed))
                .anyMatch(cell -> cell % visits >= trial.trigger()[cell / visits]);
        // Once the last periods are completed, what such a list still lacks is time that was not at risk.
        shortCells = hasTimeNotAtRisk() && plan.input().intercurrent().completesPeriods()
                ? new int[0]
                : Arrays.stream(trial.cellsWhere(CellState::hasCount))
                        .filter(cell -> PartialPeriods.isShort(trial.exposure()[cell], planned(cell), 1))
                        .toArray();
    }

    /** True when time is missing and no rule acts on any of it, so that the rules cannot differ. */
    boolean untested() {
        return !rulesAct && (shortCells.length > 0 || imputed() > 0);
    }

    List<String> sentences() {
        List<String> sentences = new ArrayList<>();
        if (!rulesAct && imputed() > 0) {
            sentences.add(Prose.ANSWER
                    .with("counts", Labels.count(imputed(), "count"))
                    .say("untouched.gaps"));
        }
        if (shortCells.length > 0) {
            double missing = Arrays.stream(shortCells)
                    .mapToDouble(cell -> planned(cell) - trial.exposure()[cell])
                    .sum();
            double all = Arrays.stream(trial.cellsWhere(CellState::exists))
                    .mapToDouble(this::planned)
                    .sum();
            sentences.add(Prose.ANSWER
                    .with("periods", Labels.count(shortCells.length, "period"))
                    .with("percent", hasTimeNotAtRisk() ? "" : Concerns.percent(missing, all))
                    .with("untested", !rulesAct)
                    .with("remedy", completingWouldHelp())
                    .with("dropout", !plan.input().intercurrent().has(Trigger.Type.DROPOUT))
                    .say("untouched.short"));
        }
        return sentences;
    }

    private int imputed() {
        return trial.cellsWhere(CellState::isImputed).length;
    }

    private double planned(int cell) {
        return plan.input().plannedExposure().at(cell % trial.visitCount());
    }

    /** True when episodes, gaps between rows, deaths or planned ends may have taken days off the exposure. Those days are not missing. */
    private boolean hasTimeNotAtRisk() {
        EventSpec events = plan.input().data().events();
        return events.start() != null
                || (events.episodes() != null && !events.episodes().atRisk())
                || plan.input().namesDeaths()
                || plan.input().plannedEnd() != null;
    }

    /** True when somebody's last period is short, and the plan could have it completed. */
    private boolean completingWouldHelp() {
        IntercurrentEvents trigger = plan.input().intercurrent();
        int visits = trial.visitCount();
        return !trigger.completesPeriods()
                && (trigger.has(Trigger.Type.DROPOUT) || trigger.has(Trigger.Type.NONE))
                && plan.imputationModel().margin().has(MarginFamily.Trait.GAMMA_POISSON)
                && Arrays.stream(shortCells)
                        .anyMatch(cell -> IntStream.range(cell % visits + 1, visits)
                                .noneMatch(j -> trial.hasCount(cell / visits, j)));
    }
}
