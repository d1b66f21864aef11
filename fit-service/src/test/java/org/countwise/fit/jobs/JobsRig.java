package org.countwise.fit.jobs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.countwise.fit.FitSettings;
import org.countwise.fit.sources.DataSources;
import org.countwise.fit.store.FitStore;
import org.countwise.fit.store.Job;
import org.countwise.fit.store.Stores;
import org.countwise.input.Reference;
import org.countwise.input.table.DataFile;
import org.countwise.shared.compat.Release;
import org.countwise.shared.event.AuditEntry;
import org.countwise.shared.event.DrawBatch;
import org.countwise.support.Rig;
import org.countwise.support.audit.Actor;
import org.countwise.support.bus.MemoryBus;
import org.countwise.support.bus.SmallWorkPriority;
import org.countwise.support.trace.TraceContext;

/** The fit service in memory, with its jobs taken one at a time. */
public abstract class JobsRig {
    static final Path EPILEPSY = Reference.ROOT.resolve("examples/epilepsy");

    static final Actor TESTER = new Actor("tester", true, TraceContext.NONE);

    protected final DataSources noSources =
            new DataSources(Optional.empty(), Optional.empty(), "us-east-1", "target/uploads");
    final Rig rig = new Rig("countwise.fit.attempts", "2");
    protected final MemoryBus bus = new MemoryBus(rig);
    /** The release of the oldest replica. */
    final AtomicReference<Release> oldest = new AtomicReference<>(Release.CURRENT);

    protected final Stores stores =
            Stores.on(rig, needed -> Optional.of("A replica is older.").filter(text -> needed.isAfter(oldest.get())));
    private final SmallWorkPriority way = new SmallWorkPriority();
    protected final SimulationWork simulations =
            new SimulationWork(stores.simulations(), stores.store(), rig.lifecycle, rig.heap, way, rig.metrics);
    protected final JobWork work = new JobWork(
            stores.store(),
            simulations,
            way,
            rig.tracing,
            stores.held(),
            bus.outbox,
            rig.lifecycle,
            (datasets, checkWanted) -> {},
            rig.heap,
            rig.metrics,
            rig.settings(),
            rig.settings(FitSettings.class));
    protected final JobRunner runner =
            new JobRunner(stores.queue(), work, (datasets, check) -> {}, rig.lifecycle, rig.metrics);
    protected final Admission admission = new Admission(stores.store(), stores.revisions(), runner);

    Optional<FitStore.Earlier> submit(String id, String lines) throws IOException {
        byte[] plan = (Files.readString(EPILEPSY.resolve("plan.yaml")).replace("imputations: 50", "imputations: 7")
                        + lines)
                .getBytes(UTF_8);
        Admission.Upload upload = new Admission.Upload(plan, DataFile.of(EPILEPSY.resolve("trial.csv")), null);
        return admission.submit(
                new FitStore.Request(
                        id, TESTER, FitStore.hash(upload.digests()), null, id.startsWith("other") ? "other" : null),
                upload);
    }

    protected Optional<Job> claim(Job.Kind kind) {
        return stores.queue()
                .claim(kind, false, Long.MAX_VALUE, Set.of())
                .or(() -> stores.queue().claim(kind, true, Long.MAX_VALUE, Set.of()));
    }

    /** Does the jobs that a fit waits for. */
    void announce() {
        Stream.generate(() -> claim(Job.Kind.ANNOUNCE))
                .takeWhile(Optional::isPresent)
                .forEach(job -> perform(job.get()));
    }

    List<AuditEntry> audit(String id) {
        return stores.trail().of(id).orElseThrow().audit();
    }

    protected void perform(Job job) {
        work.perform(job, () -> {});
        stores.queue().finish(job);
    }

    protected void workOff() {
        Supplier<Optional<Job>> next = () -> Arrays.stream(Job.Kind.values())
                .flatMap(kind -> claim(kind).stream())
                .findFirst();
        for (Optional<Job> job = next.get(); job.isPresent(); job = next.get()) {
            perform(job.get());
        }
    }

    int extend(String json) {
        return admission.extend("a", TESTER, json.getBytes(UTF_8));
    }

    List<String> datasetsAskedFor(int revision) {
        return bus.published(DrawBatch.class).stream()
                .filter(batch -> batch.revision() == revision)
                .flatMap(batch -> batch.rules().stream()
                        .flatMap(rule -> batch.draws().stream().map(draw -> rule.name() + "/" + draw.imputation())))
                .toList();
    }
}
