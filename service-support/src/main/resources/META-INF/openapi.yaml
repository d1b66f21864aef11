openapi: 3.1.0
info:
  title: Countwise
  version: "1"
  description: >-
    The fit service answers /v1/fits, and the pooling service /v1/results. One id names an analysis in both.
    GET needs the read role, and every other method the write role. The topics are in /schemas/asyncapi.yaml.
security:
  - bearer: []
paths:
  /v1/fits:
    post:
      operationId: submit
      summary: Validate a plan and its data, and queue the analysis
      parameters:
        - {name: Idempotency-Key, in: header, schema: {type: string}, description: A repeat with the same key and files gets the same id.}
      requestBody:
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
      responses:
        "202": {$ref: "#/components/responses/accepted"}
        default: {$ref: "#/components/responses/problem"}
    get:
      operationId: listFits
      summary: List the fits, newest first
      parameters:
        - {name: offset, in: query, schema: {type: integer, minimum: 0, default: 0}}
        - {name: limit, in: query, schema: {type: integer, minimum: 0, maximum: 500, default: 50}}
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
      summary: Who submitted, extended or deleted the analysis, and when. It outlives deletion.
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
  /v1/results/{id}:
    parameters: [$ref: "#/components/parameters/id"]
    get:
      operationId: getResult
      summary: State, progress and Rubin summaries so far
      description: Just after a 202 this may still answer 404, or show an earlier revision.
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
          content: {text/csv: {}, text/html: {}, application/json: {}}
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
        or wrong data, with every problem; 429 too many fits waiting; 503 the broker or the database is down.
      content: {application/problem+json: {schema: {$ref: "/schemas/replies.schema.json#/$defs/problem"}}}
