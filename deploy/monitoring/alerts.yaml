groups:
  - name: countwise
    rules:
      - alert: CountwiseDeadLetters
        expr: sum by (topic) (increase(countwise_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: "Records from {{ $labels.topic }} went to the dead letters. Read their causes there."}
      - alert: CountwiseDependencyDown
        expr: sum by (dependency) (rate(countwise_retries_total[2m])) > 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.dependency }} is not answering. Work waits, and none is lost."}
      - alert: CountwiseConsumerStuck
        expr: max by (topic) (min_over_time(countwise_consumer_lag[30m])) > 0 and max by (topic) (delta(countwise_consumer_lag[30m])) >= 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "The backlog on {{ $labels.topic }} is not shrinking. Records that outlive the retention are lost."}
      - alert: CountwiseFitsQueueing
        expr: max(countwise_fits_waiting) > 100
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Fits are queueing. Add fit replicas before the service answers 429."}
      - alert: CountwiseFitErrors
        expr: sum(increase(countwise_fits_total{outcome="error"}[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: "A fit failed for a reason other than convergence. Its result names the cause."}
      - alert: CountwiseAnalysesNotConverging
        expr: sum(rate(countwise_analysis_fits_total{outcome="not-converged"}[30m])) / sum(rate(countwise_analysis_fits_total[30m])) > 0.05
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "Over 5% of analysis fits do not converge, which fails their rules."}
