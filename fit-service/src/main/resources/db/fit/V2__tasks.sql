-- Work that is owed. Release 1.0.0 knows only the table jobs, so during an upgrade it never takes work that it would misread.
-- What it leaves there is moved here once nobody holds its lease.
CREATE TABLE tasks (
    fit_id VARCHAR(64) NOT NULL REFERENCES fits (id),
    kind VARCHAR(16) NOT NULL,
    revision INTEGER NOT NULL,
    chunk INTEGER NOT NULL,
    -- When a chunk is first taken up, the next joins the end of the queue. So long jobs take turns, and spread over the replicas.
    chunks_after INTEGER DEFAULT 0 NOT NULL,
    bulk BOOLEAN NOT NULL,
    -- Of a fit: its cells times its iterations, whose it is, and how many of theirs were waiting before it.
    weight BIGINT DEFAULT 0 NOT NULL,
    submitter VARCHAR(1000),
    turn INTEGER DEFAULT 0 NOT NULL,
    created_at TIMESTAMP WITH TIME ZONE DEFAULT CURRENT_TIMESTAMP NOT NULL,
    leased_until TIMESTAMP WITH TIME ZONE,
    attempts INTEGER DEFAULT 0 NOT NULL,
    PRIMARY KEY (fit_id, kind, revision, chunk)
);

ALTER TABLE fits ADD COLUMN study VARCHAR(64);
-- Whether the files have been written anew since the deletion.
ALTER TABLE fits ADD COLUMN purged BOOLEAN DEFAULT FALSE NOT NULL;
-- Whether the topics hold a revision that this database, restored from a backup, does not.
ALTER TABLE fits ADD COLUMN overtaken BOOLEAN DEFAULT FALSE NOT NULL;

-- The name of what was removed, or of the study.
ALTER TABLE audit ADD COLUMN subject VARCHAR(64);
CREATE INDEX audit_by_fit ON audit (fit_id, recorded_at);
