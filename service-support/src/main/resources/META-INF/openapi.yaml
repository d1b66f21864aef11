openapi: 3.1.0
info:
  title: Countwise
  version: "1"
  description: >-
    The fit service answers /v1/fits, /v1/checks, /v1/simulations and /v1/audit, and the pooling service the rest. One id names an analysis in both.
    GET needs the read role, and every other method the write role. Where studies are kept apart, an analysis of a
    study that the token does not grant is not found. Any request may have the W3C headers
    traceparent and tracestate. The topics are in /schemas/asyncapi.yaml.
security:
  - bearer: []
paths:
  /v1/fits:
    post:
      operationId: submit
      summary: Validate a plan and its data, and queue the analysis
      parameters: [$ref: "#/components/parameters/idempotencyKey"]
      requestBody: {$ref: "#/components/requestBodies/trial"}
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
    get:
      operationId: listFits
      summary: List the fits, newest first
      parameters: [$ref: "#/components/parameters/offset", $ref: "#/components/parameters/limit"]
      responses:
        "200":
          description: One page
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/fits"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/drafts:
    post:
      operationId: draft
      summary: Guess at a plan, as countwise init does. Nothing is stored.
      parameters:
        - {name: sheet, in: query, schema: {type: string}}
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [data]
              properties:
                data: {type: string, format: binary}
                participants: {type: string, format: binary}
      responses:
        "200":
          description: The guesses
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/draft"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getFit
      summary: One fit's state, plan and diagnostics
      responses:
        "200":
          description: The fit
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/fit"}}}
        default: {$ref: "#/components/responses/problem"}
    delete:
      operationId: delete
      summary: Cancel the work, and remove the trial and its results from both databases
      responses:
        "202":
          description: The fit is gone, and its results follow
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/deleted"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/audit:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getAudit
      summary: Who changed, read or was refused an analysis or a simulation study, and when. It outlives deletion.
      responses:
        "200":
          description: Oldest first
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/audit"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/rules:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      operationId: addRules
      summary: More rules, a tipping grid or estimands on the stored draws
      description: A name that is in use is a no-op when its definition is the same, and 409 when it differs.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "/schemas/plan.schema.json#/$defs/ruleSet"}}}
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/forecast:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      operationId: forecast
      summary: How much work these rules, this grid or these estimands would ask for. Nothing is stored.
      requestBody:
        required: true
        content: {application/json: {schema: {$ref: "/schemas/plan.schema.json#/$defs/ruleSet"}}}
      responses:
        "200":
          description: The datasets, and a rough time
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/forecast"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/stop:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      operationId: stop
      summary: Stop the work that has not been sent out, and keep all that has finished. The route repeat resumes it.
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/rules/{name}:
    parameters: [$ref: "#/components/parameters/id", $ref: "#/components/parameters/name"]
    delete:
      operationId: removeRule
      summary: Cancel and remove a rule, grid or estimand that was added after the fit
      description: A planned one is 409. The audit keeps it, and its name can be used again.
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/repeat:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      operationId: repeat
      summary: Publish all of the analysis's work again, as after a restore. No result changes.
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
  /v1/fits/{id}/study/{name}:
    parameters: [$ref: "#/components/parameters/id", $ref: "#/components/parameters/name"]
    put:
      operationId: assignStudy
      summary: Give an analysis of no study one. It cannot be moved again.
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
  /v1/simulations:
    post:
      operationId: simulate
      summary: Validate a simulation study, and queue its trials as bulk work
      parameters: [$ref: "#/components/parameters/idempotencyKey"]
      requestBody:
        required: true
        content:
          multipart/form-data:
            schema:
              type: object
              required: [plan]
              properties:
                plan: {type: string, format: binary, description: "The study's file, in YAML or JSON. The folder in its trial.from is never opened."}
                manifest: {type: string, format: binary, description: "With trial.from, the earlier run's manifest.json"}
                draws: {type: string, format: binary, description: "With trial.from, the earlier run's draws.csv"}
                replicates: {type: integer}
                seed: {type: integer, format: int64}
                study: {type: string, description: "The name of the clinical study whose members may see it."}
      responses:
        "202":
          description: Stored, so that it survives a crash
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/queued"}}}
        default: {$ref: "#/components/responses/problem"}
    get:
      operationId: listSimulations
      summary: List the simulation studies, newest first
      parameters: [$ref: "#/components/parameters/offset", $ref: "#/components/parameters/limit"]
      responses:
        "200":
          description: One page
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/simulations"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/simulations/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getSimulation
      summary: A simulation study's state and progress, and at its end its findings and the names of its files
      responses:
        "200":
          description: The study
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/simulation"}}}
        default: {$ref: "#/components/responses/problem"}
    delete:
      operationId: deleteSimulation
      summary: Cancel a simulation study, and remove it
      responses:
        "202":
          description: It is gone
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/deleted"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/simulations/{id}/files/{name}:
    parameters: [$ref: "#/components/parameters/id", $ref: "#/components/parameters/name"]
    get:
      operationId: getSimulationFile
      summary: A file of a finished simulation study, such as power.csv
      responses:
        "200":
          description: The file
          content: {text/csv: {}, text/html: {}, application/json: {}}
        default: {$ref: "#/components/responses/problem"}
  /v1/checks:
    post:
      operationId: check
      summary: Validate a plan and its data, and show the trial as it was understood. Nothing is stored.
      requestBody: {$ref: "#/components/requestBodies/trial"}
      responses:
        "200":
          description: What countwise check prints
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/check"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/audit:
    get:
      operationId: getAuditOfDay
      summary: One day of the whole audit trail, with the requests that were about no stored analysis. It needs access to all studies.
      parameters:
        - {name: day, in: query, schema: {type: string, format: date}, description: "In UTC, and by default today."}
      responses:
        "200":
          description: Oldest first
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/audit"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/session:
    get:
      operationId: getSession
      summary: Who the caller is, and which studies they may see
      responses:
        "200":
          description: The caller
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/session"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/results/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getResult
      summary: State, progress and Rubin summaries so far
      description: Just after a 202 this may still answer 404, or show an earlier revision, unless it is told to wait.
      parameters:
        - {name: wait, in: query, schema: {type: integer, minimum: 0, maximum: 20, default: 0}, description: "Holds the reply for up to so many seconds, until the revision has ended."}
        - {name: revision, in: query, schema: {type: integer, minimum: 0, default: 1}, description: "The revision to wait for."}
      responses:
        "200": {$ref: "#/components/responses/result"}
        default: {$ref: "#/components/responses/problem"}
  /v1/results/{id}/figures:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getFigures
      summary: The answer in sentences, and the forest and tipping figures as data
      responses:
        "200":
          description: The figures so far
          content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/figures"}}}
        default: {$ref: "#/components/responses/problem"}
  /v1/results/{id}/files/{name}:
    parameters:
      - $ref: "#/components/parameters/id"
      - {name: name, in: path, required: true, schema: {type: string}, description: "Such as estimates.csv or completed/j2r.csv."}
    get:
      operationId: getFile
      summary: A result file. Files hold finished rules only.
      responses:
        "200":
          description: The file
          content: {text/csv: {}, text/html: {}, application/json: {}, application/x-sas-xport: {}, application/vnd.apache.parquet: {}}
        default: {$ref: "#/components/responses/problem"}
  /v1/results/{id}/files.zip:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getArchive
      summary: Every result file, as of one moment
      responses:
        "200":
          description: The archive, with the manifest last
          content: {application/zip: {}}
        default: {$ref: "#/components/responses/problem"}
  /v1/results/{id}/analyses:
    parameters: [$ref: "#/components/parameters/id"]
    post:
      operationId: postAnalyses
      summary: Your own analyses, for analysis.model external
      description: They may come in several requests. One that contradicts an earlier analysis is 409, and stores nothing.
      requestBody:
        required: true
        content: {text/csv: {schema: {type: string, description: "rule, imputation, arm, visit, estimate, variance"}}}
      responses:
        "200": {$ref: "#/components/responses/result"}
        default: {$ref: "#/components/responses/problem"}
components:
  securitySchemes:
    bearer: {type: http, scheme: bearer, description: An OIDC access token or a static one. A loopback server needs none.}
  parameters:
    id: {name: id, in: path, required: true, schema: {type: string}}
    name: {name: name, in: path, required: true, schema: {type: string}}
    idempotencyKey: {name: Idempotency-Key, in: header, schema: {type: string}, description: A repeat with the same key and files gets the same id.}
    offset: {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
    limit: {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 500, default: 50}}
  requestBodies:
    trial:
      required: true
      content:
        multipart/form-data:
          schema:
            type: object
            required: [plan, data]
            properties:
              plan: {type: string, format: binary, description: YAML or JSON. File names in it are never opened.}
              data: {type: string, format: binary}
              participants: {type: string, format: binary}
              study: {type: string, description: "Required where studies are kept apart, unless the token grants just one."}
        application/json:
          schema:
            description: As a request on Kafka, but without analysisId and submittedBy. The data may be named by reference.
            type: object
            required: [plan, data]
            properties:
              plan: {description: "A plan, or the text of one in YAML."}
              data: {$ref: "/schemas/events.schema.json#/$defs/content"}
              participants: {$ref: "/schemas/events.schema.json#/$defs/content"}
              study: {type: string}
  responses:
    accepted:
      description: Stored, so that it survives a crash
      content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/accepted"}}}
    result:
      description: The analysis as it stands
      content: {application/json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/result"}}}
    problem:
      description: >-
        400 a malformed request; 401 or 403 no access; 404 not found; 409 a clash; 413 too many bytes; 422 a wrong plan
        or wrong data, with every problem; 429 too much work waiting; 503 the database or the object store is down; 507 the disk is full.
      content: {application/problem+json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/problem"}}}
