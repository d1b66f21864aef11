package org.countwise.statistics.check;

import org.countwise.shared.fit.FittedModel;
import org.countwise.shared.fit.ModelChecks;
import org.countwise.shared.fit.Submission;
import org.countwise.shared.fit.WeakDataSigns;
import org.countwise.shared.plan.FitSpec;
import org.countwise.statistics.sampler.Posterior;
import org.countwise.statistics.sampler.PosteriorSampler;
import org.countwise.statistics.work.NotConvergedException;
import org.countwise.statistics.work.Progress;
import org.countwise.statistics.work.Stopwatch;
import org.countwise.statistics.work.Workers;

/** The fit step's result: a converged posterior, and what is reported of it, the model checks included. */
public record CheckedFit(FittedModel model, Posterior posterior) {
    /** Samples the posterior and checks the model, or throws {@link NotConvergedException}. */
    public static CheckedFit of(Submission submission, Workers workers, Progress progress) {
        FitSpec spec = submission.plan().fitSpec();
        Stopwatch watch = new Stopwatch();
        Posterior posterior = new PosteriorSampler(submission.trial(), spec).sample(workers, progress);
        watch.lap("sample");
        ModelChecks checks = PredictiveChecks.run(submission.trial(), spec, posterior, workers, progress);
        WeakDataSigns cautions = CautionChecks.of(submission, posterior, workers);
        watch.lap("check");
        Submission warned = submission.withWarnings(posterior.warnings());
        return new CheckedFit(
                new FittedModel(warned, posterior.summary(), posterior.sampling(), checks, cautions, watch.seconds()),
                posterior);
    }
}
