package org.countwise.fit.jobs;

import com.github.luben.zstd.ZstdOutputStream;
import jakarta.inject.Singleton;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.function.Supplier;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.Revisions;
import org.countwise.fit.store.WorkSize;
import org.countwise.input.TrialFiles;
import org.countwise.input.plan.PlanReader;
import org.countwise.input.plan.RuleReader;
import org.countwise.input.table.DataFile;
import org.countwise.input.validate.ValidatedTrial;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.Plan;
import org.countwise.shared.plan.RuleSet;
import org.countwise.shared.text.InputException;
import org.countwise.shared.text.Json;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.dependence.Dependence;
import org.countwise.statistics.sampler.SamplingLimits;
import org.countwise.support.DerivedSettings;
import org.countwise.support.Lifecycle;
import org.countwise.support.audit.Actor;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Validates a request and stores it with its jobs. Requests from HTTP and from Kafka both come through here. */
@Singleton
public class Admission {
    /** The files of a request. Any file names inside the plan are ignored, and never opened. */
    public record Upload(
            byte[] plan, DataFile data, @Nullable DataFile participants) {
        public Map<String, String> digests() {
            return TrialFiles.digests(plan, data, participants);
        }
    }

    private static final Logger LOG = Logger.getLogger(Admission.class);

    /** Reading a file takes memory, so only a few are read at once. */
    private final Semaphore readers = new Semaphore(2, true);

    private final FitStore store;
    private final JobRunner runner;

    private final Revisions revisions;

    Admission(FitStore store, Revisions revisions, JobRunner runner) {
        this.revisions = revisions;
        this.store = store;
        this.runner = runner;
    }

    public <T> T reading(Supplier<T> work) {
        readers.acquireUninterruptibly();
        try {
            return work.get();
        } finally {
            readers.release();
        }
    }

    /**
     * Validates and stores a request, or throws an {@link InputException} that lists its problems. If an earlier request has the same id or
     * idempotency key, it stores nothing and returns that one.
     */
    public Optional<FitStore.Earlier> submit(FitStore.Request request, Upload upload) {
        Optional<FitStore.Earlier> earlier = reading(() -> {
            TrialFiles files = files(upload);
            return store.accept(request, files.submission(validated(files)));
        });
        if (earlier.isEmpty()) {
            Lifecycle.about(request.id(), () -> LOG.info("Accepted"));
            runner.wake();
        }
        return earlier;
    }

    /** Validates a request exactly as {@link #submit} does, but stores nothing. */
    public ValidatedTrial check(Upload upload) {
        return reading(() -> validated(files(upload)));
    }

    private static TrialFiles files(Upload upload) {
        return new TrialFiles(
                InputException.beforeAnyData(() -> PlanReader.read("the plan", upload.plan)),
                upload.plan,
                upload.data,
                upload.participants);
    }

    private static ValidatedTrial validated(TrialFiles files) {
        ValidatedTrial read = files.read();
        SamplingLimits.check(read.trial(), read.plan().fitSpec());
        Limit.SAMPLED_CELLS.check(
                WorkSize.weight(read.plan(), read.trial()),
                "sampler",
                "With these chains, warmup and draws, the sampler would pass over");
        checkSize(read.plan(), read.trial());
        return read;
    }

    /** Cancels and removes the rule, grid or estimand that was added under this name. Returns the revision that no longer has it. */
    public int remove(String id, Actor actor, String name) {
        int revision = revisions.extend(
                id, actor, (submission, earlier) -> RevisionRequest.removing(name, submission, earlier));
        runner.wake();
        return revision;
    }

    /** Adds the rules, the grid and the estimands that are new, and returns the revision that holds them. */
    public int extend(String id, Actor actor, byte[] json) {
        int revision = revisions.extend(
                id,
                actor,
                (submission, earlier) ->
                        RevisionRequest.of(RuleReader.request(json, submission.plan()), submission, earlier));
        runner.wake();
        return revision;
    }

    /** Checks a request as {@link #extend} would, and says how much work it asks for. Nothing is stored. */
    public Forecast forecast(String id, byte[] json) {
        Submission submission = revisions.submission(id);
        List<RuleSet> all = new ArrayList<>(store.revisions(id));
        all.add(RevisionRequest.of(RuleReader.request(json, submission.plan()), submission, all));
        return reading(() -> Forecast.of(submission.trial(), submission.plan(), submission.workload(all), all.size()));
    }

    private static void checkSize(Plan plan, Trial trial) {
        long latent = Dependence.of(plan.imputationModel()).latentSize(trial);
        Limit.LATENT_SCORES.check(latent * plan.imputations(), "imputations", "This trial would need");
        byte[] json = Json.bytes(trial);
        ByteArrayOutputStream compressed = new ByteArrayOutputStream();
        try (OutputStream zstd = new ZstdOutputStream(compressed, 1)) {
            zstd.write(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        // As well as the trial, a message holds one draw's latent state or one dataset's counts, neither of which
        // compresses well.
        double digits = Math.log10(10.0
                + Arrays.stream(trial.count()).filter(y -> y >= 0).average().orElse(0));
        long extra = Math.max(Math.max(6 * latent, (long) (digits * trial.count().length)), 1 << 10);
        if (compressed.size() + extra > Limit.MESSAGE_BYTES.value()
                || json.length + 3 * extra > (DerivedSettings.COMPRESSION - 1) * Limit.MESSAGE_BYTES.value()) {
            throw Limit.MESSAGE_BYTES.exceeded(
                    "data.file", "This trial can be analysed with countwise run, but on the services it would need");
        }
    }
}
