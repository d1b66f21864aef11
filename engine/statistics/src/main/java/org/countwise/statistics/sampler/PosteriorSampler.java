package org.countwise.statistics.sampler;

import static java.util.Objects.requireNonNullElse;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.countwise.shared.fit.Draw;
import org.countwise.shared.fit.ParameterSummary;
import org.countwise.shared.fit.SamplerRun;
import org.countwise.shared.plan.FitSpec;
import org.countwise.shared.plan.Limit;
import org.countwise.shared.plan.SamplerSpec;
import org.countwise.shared.text.Labels;
import org.countwise.shared.text.Numbers;
import org.countwise.shared.trial.Trial;
import org.countwise.statistics.math.RandomStream;
import org.countwise.statistics.model.FittedCells;
import org.countwise.statistics.model.ModelLayout;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Workers;

/**
 * Runs the chains in parallel, and doubles their length until every parameter meets the criteria or the effort is spent. When the {@code auto} sampler mixes badly, it starts again on a {@link SamplingTarget#robust} target. Effort is counted in draws and in passes over the counts, never in time.
 */
public final class PosteriorSampler {
    private static final int MOST_DOUBLINGS = 6;
    /** No doubling starts once this many counts have been evaluated, unless it is one of the first three. */
    private static final double MOST_WORK = 2e9;

    private static final int SURE_DOUBLINGS = 3;

    /** From this many doublings on, chains that are far from the criteria are given up for a robust target. */
    private static final int PLAIN_DOUBLINGS = 2;
    /** With two effective draws for each imputation, neighbouring selected draws correlate by about 0.02. */
    private static final int ESS_FOR_AN_IMPUTATION = 2;

    private static final int REPORT_EVERY = 16;

    /** The paper's sampler has this many warmup iterations, and at least this many kept draws. */
    private static final int PUBLISHED_ITERATIONS = 5000;

    private final FittedCells cells;

    private final SamplerSpec spec;
    private final int imputations;
    private final long seed;
    private final boolean published;
    private final int firstDraws;

    public PosteriorSampler(Trial trial, FitSpec fit) {
        this(new ModelLayout(trial.asFitted(), fit.model()), fit);
    }

    /**
     * A sampler for a posterior that is only imputed from, and never reported. It has the same criteria, but first looks at them after half as
     * many draws.
     */
    public static PosteriorSampler forImputing(Trial trial, FitSpec fit) {
        return new PosteriorSampler(
                new ModelLayout(trial.asFitted(), fit.model()),
                fit,
                firstDraws(fit.sampler(), fit.imputations(), HamiltonianChain.FIRST_DRAWS / 2));
    }

    /** The layout must be that of the trial {@link Trial#asFitted as it is fitted}. */
    public PosteriorSampler(ModelLayout layout, FitSpec fit) {
        this(layout, fit, firstDraws(fit.sampler(), fit.imputations()));
    }

    private PosteriorSampler(ModelLayout layout, FitSpec fit, int firstDraws) {
        this.firstDraws = firstDraws;
        cells = new FittedCells(layout);
        spec = fit.sampler();
        imputations = fit.imputations();
        seed = fit.seed();
        published = spec.method() == SamplerSpec.Method.PUBLISHED;
    }

    /** The kept draws of each chain when the criteria are first looked at. */
    public static int firstDraws(SamplerSpec spec, int imputations) {
        return firstDraws(spec, imputations, HamiltonianChain.FIRST_DRAWS);
    }

    private static int firstDraws(SamplerSpec spec, int imputations, int usual) {
        int least = spec.method() == SamplerSpec.Method.PUBLISHED ? PUBLISHED_ITERATIONS : usual;
        return requireNonNullElse(
                spec.draws(), Math.max(least, 2 * ESS_FOR_AN_IMPUTATION * (imputations / spec.chains() + 1)));
    }

    /** Samples, or throws {@link NotConvergedException}. */
    public Posterior sample(Workers workers, Progress progress) {
        Runnable onStep = () -> progress.report("Sampling", 0, 0);
        SamplingTarget plain =
                SamplingTarget.of(cells, RandomStream.of(seed, RandomStream.Purpose.CHAIN, 0, 0), onStep);
        return sample(plain, RandomStream.Purpose.CHAIN, workers, progress)
                .or(() -> sample(
                        SamplingTarget.robust(
                                cells.layout, RandomStream.of(seed, RandomStream.Purpose.CAREFUL_CHAIN, 0, 0), onStep),
                        RandomStream.Purpose.CAREFUL_CHAIN,
                        workers,
                        progress))
                .orElseThrow();
    }

    /** Returns nothing when a robust target should be tried instead. */
    private Optional<Posterior> sample(
            SamplingTarget target, RandomStream.Purpose purpose, Workers workers, Progress progress) {
        int warmup = requireNonNullElse(spec.warmup(), published ? PUBLISHED_ITERATIONS : HamiltonianChain.WARMUP);
        int first = firstDraws;
        AtomicLong total = new AtomicLong((long) spec.chains() * (warmup + first));
        AtomicLong done = new AtomicLong();
        Runnable onIteration = () -> {
            long now = done.incrementAndGet();
            if (now % REPORT_EVERY == 0 || now == total.get()) {
                progress.report("Sampling", now, total.get());
            }
        };
        List<RecordedChain> chains = workers.map(spec.chains(), k -> {
            RecordedChain chain = warmed(target, RandomStream.of(seed, purpose, k + 1, 0), warmup, onIteration);
            chain.extendTo(first, onIteration);
            return chain;
        });
        boolean hasFallback = !published && spec.draws() == null && purpose == RandomStream.Purpose.CHAIN;
        for (int doublings = 0; ; doublings++) {
            int length = first << doublings;
            List<List<double[]>> draws =
                    chains.stream().map(RecordedChain::draws).toList();
            List<ParameterSummary> summary = Diagnostics.summarise(cells.layout.names(), draws, workers);
            Optional<String> failure = failure(summary);
            if (failure.isEmpty()) {
                SamplerRun sampling = new SamplerRun(
                        spec.method(),
                        spec.chains(),
                        warmup,
                        length,
                        acceptance(chains),
                        published
                                ? null
                                : chains.stream()
                                        .mapToLong(chain -> chain.chain().divergences())
                                        .sum());
                return Optional.of(
                        new Posterior(draws, select(chains), summary, sampling, warnings(target.start(), summary)));
            }
            Optional<String> cause = cells.layout.dependence().degeneracy(cells.layout.trial());
            boolean spent = cause.isPresent() || !mayDouble(chains, doublings, length);
            if (hasFallback && cause.isEmpty() && (spent || (doublings >= PLAIN_DOUBLINGS && !nearlyThere(summary)))) {
                return Optional.empty();
            }
            if (spent) {
                throw new NotConvergedException("The sampler did not converge in "
                        + Labels.count(spec.chains(), "chain") + " of " + Labels.count(length, "draw") + ": "
                        + failure.get() + ". " + cause.orElseGet(this::advice));
            }
            total.addAndGet((long) spec.chains() * length);
            workers.forEach(spec.chains(), k -> chains.get(k).extendTo(2 * length, onIteration));
        }
    }

    /** Whether two more doublings would give the effective draws that are wanted. */
    private boolean nearlyThere(List<ParameterSummary> summary) {
        return summary.stream().allMatch(p -> 4 * Math.min(p.essBulk(), p.essTail()) >= spec.minEss());
    }

    private RecordedChain warmed(SamplingTarget target, RandomStream random, int warmup, Runnable onIteration) {
        Chain chain = published
                ? cells.layout.dependence().publishedChain(target, random)
                : new HamiltonianChain(target, null, random);
        for (int iteration = 0; iteration < warmup; iteration++) {
            chain.warm(iteration, warmup);
            onIteration.run();
        }
        return new RecordedChain(chain, target.cells().layout, (imputations + spec.chains() - 1) / spec.chains());
    }

    private boolean mayDouble(List<RecordedChain> chains, int doublings, int length) {
        double passes =
                chains.stream().mapToLong(chain -> chain.chain().passes()).sum();
        return spec.draws() == null
                && doublings < MOST_DOUBLINGS
                && (doublings < SURE_DOUBLINGS || passes * cells.size < MOST_WORK)
                && 2L * length * spec.chains() * cells.layout.size() <= Limit.TRACE_VALUES.value();
    }

    /** Describes the parameter that is furthest from the convergence criteria. Returns nothing when all parameters meet them. */
    private Optional<String> failure(List<ParameterSummary> summary) {
        double bulk =
                spec.draws() == null ? Math.max(spec.minEss(), ESS_FOR_AN_IMPUTATION * imputations) : spec.minEss();
        List<ParameterSummary> failed = summary.stream()
                .filter(p -> !(p.rhat() <= spec.maxRhat() && p.essBulk() >= bulk && p.essTail() >= spec.minEss()))
                .sorted(Comparator.comparingDouble(
                        p -> Double.isNaN(p.essBulk() + p.essTail()) ? 0 : Math.min(p.essBulk(), p.essTail())))
                .toList();
        return failed.stream()
                .findFirst()
                .map(p -> p.name() + " has R-hat " + figure(p.rhat(), 3) + " (at most " + Numbers.exact(spec.maxRhat())
                        + " wanted), bulk ESS " + figure(p.essBulk(), 0) + " (" + Numbers.exact(bulk)
                        + " wanted) and tail ESS " + figure(p.essTail(), 0)
                        + " (" + Numbers.exact(spec.minEss()) + " wanted)"
                        + (failed.size() > 1 ? "; " + failed.size() + " parameters fall short in all" : ""));
    }

    private static String figure(double value, int decimals) {
        return Double.isNaN(value) ? "undefined" : Numbers.fixed(value, decimals);
    }

    private String advice() {
        return "Try " + (published ? "sampler.method: auto, " : "")
                + (spec.draws() == null
                        ? "more sampler.warmup and sampler.draws"
                        : "leaving sampler.draws out, so that sampling goes on until the criteria are met")
                + ", or a simpler model: fewer covariates, common covariate effects"
                + cells.layout
                        .dependence()
                        .simplerChoice()
                        .map(choice -> ", " + choice)
                        .orElse("") + " or narrower priors.";
    }

    private List<Draw> select(List<RecordedChain> chains) {
        return IntStream.range(0, imputations)
                .mapToObj(m -> chains.get(m % chains.size()).select(m / chains.size(), m + 1))
                .toList();
    }

    private static Map<String, Double> acceptance(List<RecordedChain> chains) {
        Map<String, Double> rates = new TreeMap<>();
        for (RecordedChain chain : chains) {
            chain.chain().acceptance().forEach((name, rate) -> rates.merge(name, rate / chains.size(), Double::sum));
        }
        return rates;
    }

    private List<String> warnings(StartingPoint start, List<ParameterSummary> summary) {
        List<String> warnings = new ArrayList<>();
        if (!start.found()) {
            warnings.add("The search for starting values failed, so the chains started from the crude rates.");
        }
        double ess =
                summary.stream().mapToDouble(ParameterSummary::essBulk).min().orElseThrow();
        if (ess < imputations) {
            warnings.add("The smallest bulk ESS, " + Numbers.fixed(ess, 0) + ", is below the " + imputations
                    + " imputations, so the selected draws are correlated. Raise sampler.draws, or leave it out.");
        }
        if (spec.maxRhat() > SamplerSpec.DEFAULT.maxRhat() || spec.minEss() < SamplerSpec.DEFAULT.minEss()) {
            warnings.add(
                    "The plan relaxes the convergence criteria from R-hat 1.01 and ESS 400. See posterior.csv for what was reached.");
        }
        return warnings;
    }
}
