asyncapi: 3.0.0
info:
  title: Countwise topics
  version: "1"
  description: >-
    Values are JSON, with CloudEvents headers in binary mode. Delivery is at least once, and a repeat has the same
    ce_id and the same numbers. The prefix "countwise" is a setting. Large analyses travel on the .bulk twins,
    and what release 1.0.0 would misread on the .v2 twins. A request may also come in structured mode. To read all records
    of one kind, subscribe to the pattern countwise\.KIND(\.v2)?(\.bulk)? and drop repeats by ce_source and ce_id.
defaultContentType: application/json
channels:
  fit-requests:
    address: countwise.fit-requests
    description: Keyed by analysisId. A repeated request is a no-op, and another under the same id is rejected.
    messages:
      fit-request: {$ref: "#/components/messages/fit-request"}
  fit-requests-v2:
    address: countwise.fit-requests.v2
    messages:
      fit-request-v2: {$ref: "#/components/messages/fit-request-v2"}
  fit-summaries:
    address: countwise.fit-summaries
    description: Of a large fit, this has a copy that is marked ce_copy.
    messages:
      fit-summary: {$ref: "#/components/messages/fit-summary"}
      trace-part: {$ref: "#/components/messages/trace-part"}
  fit-summaries-bulk:
    address: countwise.fit-summaries.bulk
    messages:
      fit-summary: {$ref: "#/components/messages/fit-summary"}
      trace-part: {$ref: "#/components/messages/trace-part"}
  fit-summaries-v2:
    address: countwise.fit-summaries.v2
    messages:
      fit-summary-v2: {$ref: "#/components/messages/fit-summary-v2"}
      trace-part-v2: {$ref: "#/components/messages/trace-part-v2"}
  fit-summaries-v2-bulk:
    address: countwise.fit-summaries.v2.bulk
    messages:
      fit-summary-v2: {$ref: "#/components/messages/fit-summary-v2"}
      trace-part-v2: {$ref: "#/components/messages/trace-part-v2"}
  posterior-draws:
    address: countwise.posterior-draws
    messages:
      draw-batch: {$ref: "#/components/messages/draw-batch"}
  posterior-draws-bulk:
    address: countwise.posterior-draws.bulk
    messages:
      draw-batch: {$ref: "#/components/messages/draw-batch"}
  posterior-draws-v2:
    address: countwise.posterior-draws.v2
    messages:
      draw-batch-v2: {$ref: "#/components/messages/draw-batch-v2"}
  posterior-draws-v2-bulk:
    address: countwise.posterior-draws.v2.bulk
    messages:
      draw-batch-v2: {$ref: "#/components/messages/draw-batch-v2"}
  completed-datasets:
    address: countwise.completed-datasets
    messages:
      completed-dataset: {$ref: "#/components/messages/completed-dataset"}
  completed-datasets-bulk:
    address: countwise.completed-datasets.bulk
    messages:
      completed-dataset: {$ref: "#/components/messages/completed-dataset"}
  completed-datasets-v2:
    address: countwise.completed-datasets.v2
    messages:
      completed-dataset-v2: {$ref: "#/components/messages/completed-dataset-v2"}
  completed-datasets-v2-bulk:
    address: countwise.completed-datasets.v2.bulk
    messages:
      completed-dataset-v2: {$ref: "#/components/messages/completed-dataset-v2"}
  analysis-results:
    address: countwise.analysis-results
    messages:
      analysis-result: {$ref: "#/components/messages/analysis-result"}
  analysis-results-bulk:
    address: countwise.analysis-results.bulk
    messages:
      analysis-result: {$ref: "#/components/messages/analysis-result"}
  analysis-results-v2:
    address: countwise.analysis-results.v2
    messages:
      analysis-result-v2: {$ref: "#/components/messages/analysis-result-v2"}
  analysis-results-v2-bulk:
    address: countwise.analysis-results.v2.bulk
    messages:
      analysis-result-v2: {$ref: "#/components/messages/analysis-result-v2"}
  rubin-summaries:
    address: countwise.rubin-summaries
    description: One for each rule and grid point, one for the observed analysis, and one for each further rule id that estimands need.
    messages:
      rubin-summary: {$ref: "#/components/messages/rubin-summary"}
  status:
    address: countwise.status
    description: Every analysis ends here, whatever its version. Its last status says how many summaries it has.
    messages:
      status: {$ref: "#/components/messages/status"}
  status-v2:
    address: countwise.status.v2
    messages:
      status-v2: {$ref: "#/components/messages/status-v2"}
      ownership-v2: {$ref: "#/components/messages/ownership-v2"}
  dead-letters:
    address: countwise.dead-letters
    messages:
      dead-letter: {$ref: "#/components/messages/dead-letter"}
  audit:
    address: countwise.audit
    description: Keyed by analysisId, which is empty for a request that was about no stored analysis.
    messages:
      audit-entry: {$ref: "#/components/messages/audit-entry"}
operations:
  send-audit: {action: send, channel: {$ref: "#/channels/audit"}, summary: "Service: fit and pooling"}
  receive-audit: {action: receive, channel: {$ref: "#/channels/audit"}, summary: "Service: fit"}
  receive-fit-requests: {action: receive, channel: {$ref: "#/channels/fit-requests"}, summary: "Service: fit"}
  receive-fit-requests-v2: {action: receive, channel: {$ref: "#/channels/fit-requests-v2"}, summary: "Service: fit"}
  send-fit-summaries: {action: send, channel: {$ref: "#/channels/fit-summaries"}, summary: "Service: fit"}
  receive-fit-summaries: {action: receive, channel: {$ref: "#/channels/fit-summaries"}, summary: "Service: pooling"}
  send-fit-summaries-bulk: {action: send, channel: {$ref: "#/channels/fit-summaries-bulk"}, summary: "Service: fit"}
  receive-fit-summaries-bulk: {action: receive, channel: {$ref: "#/channels/fit-summaries-bulk"}, summary: "Service: pooling"}
  send-fit-summaries-v2: {action: send, channel: {$ref: "#/channels/fit-summaries-v2"}, summary: "Service: fit"}
  receive-fit-summaries-v2: {action: receive, channel: {$ref: "#/channels/fit-summaries-v2"}, summary: "Service: pooling"}
  send-fit-summaries-v2-bulk: {action: send, channel: {$ref: "#/channels/fit-summaries-v2-bulk"}, summary: "Service: fit"}
  receive-fit-summaries-v2-bulk: {action: receive, channel: {$ref: "#/channels/fit-summaries-v2-bulk"}, summary: "Service: pooling"}
  send-posterior-draws: {action: send, channel: {$ref: "#/channels/posterior-draws"}, summary: "Service: fit"}
  receive-posterior-draws: {action: receive, channel: {$ref: "#/channels/posterior-draws"}, summary: "Service: impute"}
  send-posterior-draws-bulk: {action: send, channel: {$ref: "#/channels/posterior-draws-bulk"}, summary: "Service: fit"}
  receive-posterior-draws-bulk: {action: receive, channel: {$ref: "#/channels/posterior-draws-bulk"}, summary: "Service: impute"}
  send-posterior-draws-v2: {action: send, channel: {$ref: "#/channels/posterior-draws-v2"}, summary: "Service: fit"}
  receive-posterior-draws-v2: {action: receive, channel: {$ref: "#/channels/posterior-draws-v2"}, summary: "Service: impute"}
  send-posterior-draws-v2-bulk: {action: send, channel: {$ref: "#/channels/posterior-draws-v2-bulk"}, summary: "Service: fit"}
  receive-posterior-draws-v2-bulk: {action: receive, channel: {$ref: "#/channels/posterior-draws-v2-bulk"}, summary: "Service: impute"}
  send-completed-datasets: {action: send, channel: {$ref: "#/channels/completed-datasets"}, summary: "Service: impute"}
  receive-completed-datasets: {action: receive, channel: {$ref: "#/channels/completed-datasets"}, summary: "Service: pooling"}
  send-completed-datasets-bulk: {action: send, channel: {$ref: "#/channels/completed-datasets-bulk"}, summary: "Service: impute"}
  receive-completed-datasets-bulk: {action: receive, channel: {$ref: "#/channels/completed-datasets-bulk"}, summary: "Service: pooling"}
  send-completed-datasets-v2: {action: send, channel: {$ref: "#/channels/completed-datasets-v2"}, summary: "Service: impute"}
  receive-completed-datasets-v2: {action: receive, channel: {$ref: "#/channels/completed-datasets-v2"}, summary: "Service: pooling"}
  send-completed-datasets-v2-bulk: {action: send, channel: {$ref: "#/channels/completed-datasets-v2-bulk"}, summary: "Service: impute"}
  receive-completed-datasets-v2-bulk: {action: receive, channel: {$ref: "#/channels/completed-datasets-v2-bulk"}, summary: "Service: pooling"}
  send-analysis-results: {action: send, channel: {$ref: "#/channels/analysis-results"}, summary: "Service: pooling"}
  receive-analysis-results: {action: receive, channel: {$ref: "#/channels/analysis-results"}, summary: "Service: pooling"}
  send-analysis-results-bulk: {action: send, channel: {$ref: "#/channels/analysis-results-bulk"}, summary: "Service: pooling"}
  receive-analysis-results-bulk: {action: receive, channel: {$ref: "#/channels/analysis-results-bulk"}, summary: "Service: pooling"}
  send-analysis-results-v2: {action: send, channel: {$ref: "#/channels/analysis-results-v2"}, summary: "Service: pooling"}
  receive-analysis-results-v2: {action: receive, channel: {$ref: "#/channels/analysis-results-v2"}, summary: "Service: pooling"}
  send-analysis-results-v2-bulk: {action: send, channel: {$ref: "#/channels/analysis-results-v2-bulk"}, summary: "Service: pooling"}
  receive-analysis-results-v2-bulk: {action: receive, channel: {$ref: "#/channels/analysis-results-v2-bulk"}, summary: "Service: pooling"}
  send-rubin-summaries: {action: send, channel: {$ref: "#/channels/rubin-summaries"}, summary: "Service: pooling"}
  send-status: {action: send, channel: {$ref: "#/channels/status"}, summary: "Service: fit and pooling"}
  receive-status: {action: receive, channel: {$ref: "#/channels/status"}, summary: "Service: any"}
  send-status-v2: {action: send, channel: {$ref: "#/channels/status-v2"}, summary: "Service: fit and pooling"}
  receive-status-v2: {action: receive, channel: {$ref: "#/channels/status-v2"}, summary: "Service: any"}
  send-dead-letters: {action: send, channel: {$ref: "#/channels/dead-letters"}, summary: "Service: any"}
components:
  messages:
    fit-request:
      name: org.countwise.fit-request.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/fit-request"}
    fit-request-v2:
      name: org.countwise.fit-request.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/fit-request"}
    fit-summary:
      name: org.countwise.fit-summary.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/fit-summary"}
    trace-part:
      name: org.countwise.trace-part.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/trace-part"}
    fit-summary-v2:
      name: org.countwise.fit-summary.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/fit-summary"}
    trace-part-v2:
      name: org.countwise.trace-part.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/trace-part"}
    draw-batch:
      name: org.countwise.draw-batch.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/draw-batch"}
    draw-batch-v2:
      name: org.countwise.draw-batch.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/draw-batch"}
    completed-dataset:
      name: org.countwise.completed-dataset.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/completed-dataset"}
    completed-dataset-v2:
      name: org.countwise.completed-dataset.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/completed-dataset"}
    analysis-result:
      name: org.countwise.analysis-result.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/analysis-result"}
    analysis-result-v2:
      name: org.countwise.analysis-result.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/analysis-result"}
    rubin-summary:
      name: org.countwise.rubin-summary.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/rubin-summary"}
    status:
      name: org.countwise.status.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/status"}
    status-v2:
      name: org.countwise.status.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/status"}
    ownership-v2:
      name: org.countwise.ownership.v2
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/ownership"}
    dead-letter:
      name: org.countwise.dead-letter.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/dead-letter"}
    audit-entry:
      name: org.countwise.audit-entry.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/audit-entry"}
  schemas:
    headers:
      description: Countwise writes them all. On a fit request they are optional.
      type: object
      properties:
        ce_specversion: {const: "1.0"}
        ce_type: {type: string, description: "The message's name."}
        ce_source: {type: string}
        ce_id: {type: string, description: "With ce_source, it names one event. A rule that is removed and added again has other ids."}
        ce_study: {type: string, description: "The analysis's study, if it has one."}
        traceparent: {type: string, description: "W3C Trace Context, when the request that led to the record was in a trace."}
        tracestate: {type: string}
        ce_subject: {type: string, description: "The analysis's id."}
        ce_revision: {type: string}
        ce_copy: {type: string, description: "On a record that is also on the bulk twin."}
        content-type: {const: application/json}
