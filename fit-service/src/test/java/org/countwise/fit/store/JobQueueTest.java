package org.countwise.fit.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.concurrent.FutureTask;
import org.countwise.fit.jobs.JobsRig;
import org.junit.jupiter.api.Test;

class JobQueueTest extends JobsRig {

    @Test
    void aBulkJobIsNotClaimedWhileItsAnalysisIsBeingChanged() throws Exception {
        stores.database().write(sql -> {
            sql.update("INSERT INTO fits (id, state, revision) VALUES ('large', 'done', 1)");
            Job.add(sql, "large", Job.Kind.RESAMPLE, 1, 10, true);
            return true;
        });
        FutureTask<Optional<Job>> claim = new FutureTask<>(() -> claim(Job.Kind.RESAMPLE));
        stores.database().write(sql -> {
            FitStore.lock(sql, "large");
            new Thread(claim).start();
            while (!claim.isDone() && !somebodyWaitsForALock()) {
                Thread.onSpinWait();
            }
            return sql.update("DELETE FROM tasks WHERE fit_id = 'large'");
        });
        assertThat(claim.get()).isEmpty();
        assertThat(stores.queue().waiting(Job.Kind.RESAMPLE)).isZero();
    }

    private boolean somebodyWaitsForALock() {
        return stores.database()
                        .transaction(sql -> sql.number(
                                "SELECT COUNT(*) FROM information_schema.sessions WHERE blocker_id IS NOT NULL"))
                > 0;
    }
}
