-- Bodies are UTF-8 JSON. A deleted analysis keeps its row, emptied, so that late or replayed records are dropped.
CREATE TABLE analyses (
    id VARCHAR(64) PRIMARY KEY,
    state VARCHAR(16) NOT NULL,
    -- The revision and state last published on the status topic.
    announced VARCHAR(32),
    started BOOLEAN DEFAULT FALSE NOT NULL,
    -- From the fit's summary, once it is here.
    imputations INTEGER,
    trace_parts INTEGER,
    first_result_at TIMESTAMP WITH TIME ZONE,
    last_result_at TIMESTAMP WITH TIME ZONE
);

-- The fit's summary and trace, the observed analysis, and each revision's rules and failure.
CREATE TABLE parts (
    analysis_id VARCHAR(64) NOT NULL REFERENCES analyses (id),
    kind VARCHAR(16) NOT NULL,
    part INTEGER NOT NULL,
    body BYTEA NOT NULL,
    PRIMARY KEY (analysis_id, kind, part)
);

CREATE TABLE results (
    analysis_id VARCHAR(64) NOT NULL,
    rule_name VARCHAR(80) NOT NULL,
    imputation INTEGER NOT NULL,
    body BYTEA NOT NULL,
    imputed_counts BYTEA,
    PRIMARY KEY (analysis_id, rule_name, imputation)
);

CREATE TABLE rules (
    analysis_id VARCHAR(64) NOT NULL REFERENCES analyses (id),
    rule_name VARCHAR(80) NOT NULL,
    received INTEGER DEFAULT 0 NOT NULL,
    summary BYTEA,
    failure VARCHAR(1000),
    pooled_at TIMESTAMP WITH TIME ZONE,
    published BOOLEAN DEFAULT FALSE NOT NULL,
    PRIMARY KEY (analysis_id, rule_name)
);
CREATE INDEX rules_by_age ON rules (pooled_at);

-- The user's own estimates. An effect counts active arms and, within an arm, visits. Null means not converged.
CREATE TABLE external_analyses (
    analysis_id VARCHAR(64) NOT NULL,
    rule_name VARCHAR(80) NOT NULL,
    imputation INTEGER NOT NULL,
    effect INTEGER NOT NULL,
    estimate DOUBLE PRECISION,
    variance DOUBLE PRECISION,
    PRIMARY KEY (analysis_id, rule_name, imputation, effect)
);
