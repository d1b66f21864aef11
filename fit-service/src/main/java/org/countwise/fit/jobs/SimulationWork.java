package org.countwise.fit.jobs;

import com.github.benmanes.caffeine.cache.Cache;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import org.countwise.engine.study.Batch;
import org.countwise.engine.study.Outcome;
import org.countwise.engine.study.Outcomes;
import org.countwise.engine.study.Simulation;
import org.countwise.engine.study.StudyReader;
import org.countwise.engine.study.StudyRequest;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.SimulationRound;
import org.countwise.fit.store.SimulationStore;
import org.countwise.fit.store.StoredPart;
import org.countwise.shared.event.Status;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Product;
import org.countwise.statistics.simulate.Study;
import org.countwise.statistics.work.Workers;
import org.countwise.support.Caches;
import org.countwise.support.Lifecycle;
import org.countwise.support.SharedHeap;
import org.countwise.support.bus.SmallWorkPriority;

/** Accepts simulation studies, and does their jobs. Each job uses one thread, and gives way to small analyses. */
@Singleton
public class SimulationWork {
    private final SimulationStore simulations;
    private final FitStore store;
    private final Lifecycle lifecycle;
    private final SharedHeap heap;
    private final SmallWorkPriority way;
    private final Counter trials;
    private final Cache<String, Simulation> recent = Caches.small();

    SimulationWork(
            SimulationStore simulations,
            FitStore store,
            Lifecycle lifecycle,
            SharedHeap heap,
            SmallWorkPriority way,
            MeterRegistry metrics) {
        this.simulations = simulations;
        this.store = store;
        this.lifecycle = lifecycle;
        this.heap = heap;
        this.way = way;
        trials = metrics.counter("countwise.simulated.trials");
    }

    /** Validates and stores a study. If an earlier request has the same idempotency key, it stores nothing and returns that one. */
    public Optional<FitStore.Earlier> submit(FitStore.Request request, StudyRequest asked) {
        Simulation simulation = StudyReader.read(asked);
        Study study = simulation.study();
        return simulations.accept(
                request, asked, study.title(), SimulationRound.of(study, simulation.nextRound(0, action -> {})));
    }

    /** Performs a job, or throws what fails the study. */
    void perform(Job job, Runnable checkWanted) {
        String id = job.fitId();
        Simulation simulation = lifecycle.retryAndGet(() -> recent.get(id, this::read));
        SimulationRound round = lifecycle.retryAndGet(() -> store.get(StoredPart.ROUND, id, job.revision()));
        Runnable onStep = () -> {
            checkWanted.run();
            way.give();
        };
        if (job.kind() == Job.Kind.CONCLUDE) {
            lifecycle.retry(() -> conclude(job, simulation, round.end(), onStep));
            return;
        }
        lifecycle.retry(() -> store.start(id));
        List<Outcome> chunk = round.trialsOf(job.chunk())
                .mapToObj(trial -> heap.retryingAlone(() -> simulation.attempt(round.batches(), trial, onStep)))
                .toList();
        lifecycle.retry(() -> simulations.add(job, chunk));
        trials.increment(chunk.size());
    }

    private Simulation read(String id) {
        SimulationStore.Accepted accepted = store.get(StoredPart.SIMULATION, id, 1);
        if (!accepted.release().equals(Product.VERSION)) {
            throw new InputException(
                    "",
                    "The study was begun by release " + accepted.release()
                            + ", whose random draws differ. Submit it again.");
        }
        return StudyReader.read(accepted.request());
    }

    private void conclude(Job job, Simulation simulation, int done, Runnable onStep) {
        Outcomes outcomes = simulations.outcomes(job.fitId(), done);
        List<Batch> next = simulation.nextRound(done, outcomes);
        if (!next.isEmpty()) {
            simulations.beginNext(job, SimulationRound.of(simulation.study(), next));
            return;
        }
        try (Workers alone = new Workers(1, onStep)) {
            simulations.finish(job.fitId(), heap.retryingAlone(() -> simulation.files(outcomes, alone)));
        }
    }

    void fail(Status failure) {
        lifecycle.retry(() -> simulations.fail(failure.analysisId(), failure));
    }
}
