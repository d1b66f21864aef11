-- How the status topic last said that the whole analysis ended. An analysis that had ended before this has only the revision.
ALTER TABLE fits ADD COLUMN outcome VARCHAR(16);
ALTER TABLE fits ADD COLUMN outcome_revision INTEGER DEFAULT 0 NOT NULL;
UPDATE fits SET outcome_revision = revision WHERE state = 'done' AND id NOT IN (SELECT fit_id FROM tasks);

-- The trace of the request that a job comes from, which is empty when it had none.
ALTER TABLE tasks ADD COLUMN trace VARCHAR(600);

-- The table audit stays as the list of changes, which expiry and release 1.1.0 go by. The audit trail is now the table trail.
ALTER TABLE audit ADD COLUMN on_trail BOOLEAN DEFAULT FALSE NOT NULL;
CREATE INDEX audit_off_trail ON audit (on_trail);
