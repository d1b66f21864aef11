-- Work that is owed. A job of many chunks, such as a bootstrap, spreads over the replicas.
-- Release 1.0.0 knows only the table jobs, so during an upgrade it never takes work that it would misread.
-- What it leaves there is moved here once nobody holds its lease.
CREATE TABLE tasks (
    fit_id VARCHAR(64) NOT NULL REFERENCES fits (id),
    kind VARCHAR(16) NOT NULL,
    revision INTEGER NOT NULL,
    chunk INTEGER NOT NULL,
    bulk BOOLEAN NOT NULL,
    created_at TIMESTAMP WITH TIME ZONE DEFAULT CURRENT_TIMESTAMP NOT NULL,
    leased_until TIMESTAMP WITH TIME ZONE,
    attempts INTEGER DEFAULT 0 NOT NULL,
    PRIMARY KEY (fit_id, kind, revision, chunk)
);
