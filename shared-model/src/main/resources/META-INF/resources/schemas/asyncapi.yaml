asyncapi: 3.0.0
info:
  title: Countwise topics
  version: "1"
  description: >-
    Values are JSON, with CloudEvents headers in binary mode. Delivery is at least once, and a repeat has the same
    ce_id and the same numbers. The prefix "countwise" is a setting. Large analyses travel on the .bulk twins.
defaultContentType: application/json
channels:
  fit-requests:
    address: countwise.fit-requests
    description: Keyed by analysisId. A repeated request is a no-op.
    messages:
      fit-request: {$ref: "#/components/messages/fit-request"}
  fit-summaries:
    address: countwise.fit-summaries
    messages:
      fit-summary: {$ref: "#/components/messages/fit-summary"}
      trace-part: {$ref: "#/components/messages/trace-part"}
  posterior-draws:
    address: countwise.posterior-draws
    messages:
      draw-batch: {$ref: "#/components/messages/draw-batch"}
  posterior-draws-bulk:
    address: countwise.posterior-draws.bulk
    messages:
      draw-batch: {$ref: "#/components/messages/draw-batch"}
  completed-datasets:
    address: countwise.completed-datasets
    messages:
      completed-dataset: {$ref: "#/components/messages/completed-dataset"}
  completed-datasets-bulk:
    address: countwise.completed-datasets.bulk
    messages:
      completed-dataset: {$ref: "#/components/messages/completed-dataset"}
  analysis-results:
    address: countwise.analysis-results
    messages:
      analysis-result: {$ref: "#/components/messages/analysis-result"}
  analysis-results-bulk:
    address: countwise.analysis-results.bulk
    messages:
      analysis-result: {$ref: "#/components/messages/analysis-result"}
  rubin-summaries:
    address: countwise.rubin-summaries
    description: One for each rule and grid point, one for the observed analysis, and one for each further rule id that estimands need.
    messages:
      rubin-summary: {$ref: "#/components/messages/rubin-summary"}
  status:
    address: countwise.status
    description: A done status follows all the summaries of its revision.
    messages:
      status: {$ref: "#/components/messages/status"}
  dead-letters:
    address: countwise.dead-letters
    messages:
      dead-letter: {$ref: "#/components/messages/dead-letter"}
operations:
  receive-fit-requests: {action: receive, channel: {$ref: "#/channels/fit-requests"}, summary: "Service: fit"}
  send-fit-summaries: {action: send, channel: {$ref: "#/channels/fit-summaries"}, summary: "Service: fit"}
  receive-fit-summaries: {action: receive, channel: {$ref: "#/channels/fit-summaries"}, summary: "Service: pooling"}
  send-posterior-draws: {action: send, channel: {$ref: "#/channels/posterior-draws"}, summary: "Service: fit"}
  receive-posterior-draws: {action: receive, channel: {$ref: "#/channels/posterior-draws"}, summary: "Service: impute"}
  send-posterior-draws-bulk: {action: send, channel: {$ref: "#/channels/posterior-draws-bulk"}, summary: "Service: fit"}
  receive-posterior-draws-bulk: {action: receive, channel: {$ref: "#/channels/posterior-draws-bulk"}, summary: "Service: impute"}
  send-completed-datasets: {action: send, channel: {$ref: "#/channels/completed-datasets"}, summary: "Service: impute"}
  receive-completed-datasets: {action: receive, channel: {$ref: "#/channels/completed-datasets"}, summary: "Service: pooling"}
  send-completed-datasets-bulk: {action: send, channel: {$ref: "#/channels/completed-datasets-bulk"}, summary: "Service: impute"}
  receive-completed-datasets-bulk: {action: receive, channel: {$ref: "#/channels/completed-datasets-bulk"}, summary: "Service: pooling"}
  send-analysis-results: {action: send, channel: {$ref: "#/channels/analysis-results"}, summary: "Service: pooling"}
  receive-analysis-results: {action: receive, channel: {$ref: "#/channels/analysis-results"}, summary: "Service: pooling"}
  send-analysis-results-bulk: {action: send, channel: {$ref: "#/channels/analysis-results-bulk"}, summary: "Service: pooling"}
  receive-analysis-results-bulk: {action: receive, channel: {$ref: "#/channels/analysis-results-bulk"}, summary: "Service: pooling"}
  send-rubin-summaries: {action: send, channel: {$ref: "#/channels/rubin-summaries"}, summary: "Service: pooling"}
  send-status: {action: send, channel: {$ref: "#/channels/status"}, summary: "Service: fit and pooling"}
  receive-status: {action: receive, channel: {$ref: "#/channels/status"}, summary: "Service: impute and pooling"}
  send-dead-letters: {action: send, channel: {$ref: "#/channels/dead-letters"}, summary: "Service: any"}
components:
  messages:
    fit-request:
      name: org.countwise.fit-request.v1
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
    draw-batch:
      name: org.countwise.draw-batch.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/draw-batch"}
    completed-dataset:
      name: org.countwise.completed-dataset.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/completed-dataset"}
    analysis-result:
      name: org.countwise.analysis-result.v1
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
    dead-letter:
      name: org.countwise.dead-letter.v1
      headers: {$ref: "#/components/schemas/headers"}
      payload: {$ref: "events.schema.json#/$defs/dead-letter"}
  schemas:
    headers:
      description: Countwise writes them all. On a fit request they are optional.
      type: object
      properties:
        ce_specversion: {const: "1.0"}
        ce_type: {type: string, description: "The message's name."}
        ce_source: {type: string}
        ce_id: {type: string}
        ce_subject: {type: string, description: "The analysis's id."}
        ce_revision: {type: string}
        content-type: {const: application/json}
