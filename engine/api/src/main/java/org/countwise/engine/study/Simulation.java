package org.countwise.engine.study;

import java.util.List;
import org.countwise.shared.text.InputException;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.simulate.TrueParameters;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Workers;

/**
 * A study that has been read, as steps that can be taken anywhere and in any order: plan a round of trials, simulate each, and make the files.
 * One process and the services take the same steps, and so give the same bytes.
 */
public final class Simulation {
    private final Study study;
    private final List<TrueParameters> truths;
    private final Experiment experiment;

    /** {@code truths} are the parameters from which each trial draws its own. It is empty when all trials have the study's. */
    Simulation(Study study, List<TrueParameters> truths) {
        this.study = study;
        this.truths = truths;
        experiment = Experiment.of(study);
    }

    public Study study() {
        return study;
    }

    /** Returns the trials to simulate once the first {@code done} have finished, or none when the study is over. */
    public List<Batch> nextRound(int done, Outcomes outcomes) {
        return experiment.nextRound(study, done, outcomes);
    }

    /** Simulates and measures one trial of a round, on one thread. {@code onStep} runs now and then, and may pause the work or throw. */
    public Outcome attempt(List<Batch> round, int trial, Runnable onStep) {
        int participants = round.stream()
                .filter(batch -> trial < batch.end())
                .findFirst()
                .orElseThrow()
                .participants();
        RandomStream random = study.random(trial);
        TrueParameters truth =
                truths.isEmpty() ? study.trial().truth() : truths.get((int) (random.uniform() * truths.size()));
        try (Workers alone = new Workers(1, onStep)) {
            return new Outcome(
                    trial,
                    participants,
                    experiment.measure(new Replicate(participants, truth, random), alone),
                    false,
                    null);
        } catch (NotConvergedException | InputException e) {
            return new Outcome(trial, participants, null, e instanceof InputException, e.getMessage());
        }
    }

    /** Makes the files from all the trials. It throws {@link NotConvergedException} when hardly any could be analysed. */
    public StudyFiles files(Outcomes outcomes, Workers workers) {
        TrialCounts counts = new TrialCounts();
        outcomes.forEach(counts::add);
        return StudyFiles.of(study, counts, () -> experiment.summarise(outcomes, workers));
    }
}
