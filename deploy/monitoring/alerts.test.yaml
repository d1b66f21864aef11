# promtool test rules deploy/monitoring/alerts.test.yaml
rule_files: [alerts.yaml]
tests:
  - name: A consumer that is down is seen by another service
    interval: 1m
    input_series:
      - {series: 'countwise_consumer_lag{topic="t", group="g", pod="fit"}', values: "0x9 5x50"}
      - {series: 'countwise_consumer_offset{topic="t", group="g", pod="fit"}', values: "7x60"}
      - {series: 'countwise_consumer_lag{topic="t", group="g", pod="pooling"}', values: "0x5 stale"}
    alert_rule_test:
      - eval_time: 20m
        alertname: CountwiseConsumerStuck
      - eval_time: 45m
        alertname: CountwiseConsumerStuck
        exp_alerts:
          - exp_labels: {severity: warning, topic: t, group: g}
            exp_annotations: {summary: "Nothing on t is being processed. Records that outlive the retention are lost."}
  - name: A backlog that is being worked on is no alarm
    interval: 1m
    input_series:
      - {series: 'countwise_consumer_lag{topic="t", group="g"}', values: "500x60"}
      - {series: 'countwise_consumer_offset{topic="t", group="g"}', values: "0+900x60"}
    alert_rule_test:
      - eval_time: 45m
        alertname: CountwiseConsumerStuck
  - name: A service without a replica
    interval: 1m
    input_series:
      - {series: 'countwise_broker_up{application="fit-service"}', values: "1x30"}
      - {series: 'countwise_broker_up{application="impute-service"}', values: "1x10 stale"}
      - {series: 'countwise_broker_up{application="pooling-service"}', values: "0x30"}
    alert_rule_test:
      - eval_time: 10m
        alertname: CountwiseServiceDown
      - eval_time: 20m
        alertname: CountwiseServiceDown
        exp_alerts:
          - exp_labels: {severity: critical, application: impute-service}
            exp_annotations: {summary: "No replica of the impute-service is running, or none is scraped."}
  - name: A dead letter
    interval: 1m
    input_series:
      - {series: 'countwise_dead_letters_total{topic="status"}', values: "0x10 1x30"}
    alert_rule_test:
      - eval_time: 5m
        alertname: CountwiseDeadLetters
      - eval_time: 15m
        alertname: CountwiseDeadLetters
        exp_alerts:
          - exp_labels: {severity: warning, topic: status}
            exp_annotations: {summary: "Records from status went to the dead letters. Read their causes there."}
      - eval_time: 35m
        alertname: CountwiseDeadLetters
  - name: An outage that lasts
    interval: 1m
    input_series:
      - {series: 'countwise_retries_total{dependency="broker"}', values: "0+30x20"}
      - {series: 'countwise_retries_total{dependency="database"}', values: "0x5 3x15"}
    alert_rule_test:
      - eval_time: 12m
        alertname: CountwiseDependencyDown
        exp_alerts:
          - exp_labels: {severity: warning, dependency: broker}
            exp_annotations: {summary: "The broker is not answering. Work waits, and none is lost."}
  - name: Fits that queue or fail
    interval: 1m
    input_series:
      - {series: 'countwise_fits_waiting', values: "0x5 150x30"}
      - {series: 'countwise_fits_total{outcome="error"}', values: "0x20 1x10"}
    alert_rule_test:
      - eval_time: 10m
        alertname: CountwiseFitsQueueing
      - eval_time: 10m
        alertname: CountwiseFitErrors
      - eval_time: 25m
        alertname: CountwiseFitsQueueing
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Fits are queueing. Add fit replicas before the service answers 429."}
      - eval_time: 25m
        alertname: CountwiseFitErrors
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "A fit failed for a reason other than convergence. Its result names the cause."}
  - name: Analyses that do not converge
    interval: 1m
    input_series:
      - {series: 'countwise_analysis_fits_total{outcome="converged"}', values: "0+100x60"}
      - {series: 'countwise_analysis_fits_total{outcome="not-converged"}', values: "0+1x30 30+50x30"}
    alert_rule_test:
      - eval_time: 25m
        alertname: CountwiseAnalysesNotConverging
      - eval_time: 55m
        alertname: CountwiseAnalysesNotConverging
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Over 5% of analysis fits do not converge, which fails their rules."}
  - name: A refusal that could not be recorded
    interval: 1m
    input_series:
      - {series: countwise_audit_dropped_total, values: "0x5 3x10"}
    alert_rule_test:
      - eval_time: 10m
        alertname: CountwiseAuditEntriesDropped
        exp_alerts:
          - exp_labels: {severity: warning}
            exp_annotations: {summary: "Refusals came faster than they could be recorded, so some are not on the audit trail."}
