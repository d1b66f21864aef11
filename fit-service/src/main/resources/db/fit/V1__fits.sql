-- Bodies are UTF-8 JSON. A deleted fit keeps its row, emptied, so that a replayed request cannot bring it back.
CREATE TABLE fits (
    id VARCHAR(64) PRIMARY KEY,
    created_at TIMESTAMP WITH TIME ZONE DEFAULT CURRENT_TIMESTAMP NOT NULL,
    state VARCHAR(16) NOT NULL,
    revision INTEGER NOT NULL,
    title VARCHAR(1000),
    cause VARCHAR(30000),
    request_hash VARCHAR(64),
    idempotency_hash VARCHAR(64) UNIQUE
);
CREATE INDEX fits_by_age ON fits (created_at, id);

-- The submission, each revision's rules, the fit's summary and trace, and the selected draws.
CREATE TABLE parts (
    fit_id VARCHAR(64) NOT NULL REFERENCES fits (id),
    kind VARCHAR(16) NOT NULL,
    part INTEGER NOT NULL,
    body BYTEA NOT NULL,
    PRIMARY KEY (fit_id, kind, part)
);

CREATE TABLE jobs (
    fit_id VARCHAR(64) NOT NULL REFERENCES fits (id),
    kind VARCHAR(16) NOT NULL,
    revision INTEGER NOT NULL,
    bulk BOOLEAN NOT NULL,
    created_at TIMESTAMP WITH TIME ZONE DEFAULT CURRENT_TIMESTAMP NOT NULL,
    leased_until TIMESTAMP WITH TIME ZONE,
    attempts INTEGER DEFAULT 0 NOT NULL,
    PRIMARY KEY (fit_id, kind, revision)
);

CREATE TABLE audit (
    entry BIGINT GENERATED ALWAYS AS IDENTITY PRIMARY KEY,
    fit_id VARCHAR(64) NOT NULL REFERENCES fits (id),
    recorded_at TIMESTAMP WITH TIME ZONE DEFAULT CURRENT_TIMESTAMP NOT NULL,
    actor VARCHAR(1000) NOT NULL,
    action VARCHAR(16) NOT NULL,
    revision INTEGER NOT NULL
);
