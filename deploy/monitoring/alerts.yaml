groups:
  - name: countwise
    rules:
      - alert: CountwiseDeadLetters
        expr: sum by (topic) (increase(countwise_dead_letters_total[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: "Records from {{ $labels.topic }} went to the dead letters. Read their causes there."}
      - alert: CountwiseAuditEntriesDropped
        expr: sum(increase(countwise_audit_dropped_total[15m])) > 0
        labels: {severity: warning}
        annotations: {summary: "Refusals came faster than they could be recorded, so some are not on the audit trail."}
      - alert: CountwiseDependencyDown
        expr: sum by (dependency) (rate(countwise_retries_total[2m])) > 0
        for: 5m
        labels: {severity: warning}
        annotations: {summary: "The {{ $labels.dependency }} is not answering. Work waits, and none is lost."}
      # Every service reports every group's lag, so this fires while the consumer is down too.
      - alert: CountwiseConsumerStuck
        expr: >-
          min_over_time(max by (topic, group) (countwise_consumer_lag)[15m:1m]) > 0
          unless delta(max by (topic, group) (countwise_consumer_offset)[15m:1m]) > 0
        for: 15m
        labels: {severity: warning}
        annotations: {summary: "Nothing on {{ $labels.topic }} is being processed. Records that outlive the retention are lost."}
      - alert: CountwiseServiceDown
        expr: >-
          absent(countwise_broker_up{application="fit-service"}) or absent(countwise_broker_up{application="impute-service"})
          or absent(countwise_broker_up{application="pooling-service"})
        for: 5m
        labels: {severity: critical}
        annotations: {summary: "No replica of the {{ $labels.application }} is running, or none is scraped."}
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
