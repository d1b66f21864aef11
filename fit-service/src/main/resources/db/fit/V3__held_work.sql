-- Work that needs a newer release than some replica has. It is leased for ever, so that no replica takes it, until all of them know that release.
ALTER TABLE tasks ADD COLUMN needs VARCHAR(16);
ALTER TABLE fits ADD COLUMN waits_for VARCHAR(2000);

-- A part that an older replica would misread has the release that it needs after its kind.
ALTER TABLE parts ALTER COLUMN kind SET DATA TYPE VARCHAR(32);

-- What release 1.0.0 left undone. It did not cut its publishing into chunks, so that is taken over as one ordinary job.
-- The table jobs stays, empty, because release 1.1.0 still reads it.
INSERT INTO tasks (fit_id, kind, revision, chunk, bulk, created_at, attempts)
SELECT fit_id, kind, revision, 0, bulk AND kind = 'fit', created_at, attempts FROM jobs j
WHERE NOT EXISTS (SELECT 1 FROM tasks t WHERE t.fit_id = j.fit_id AND t.kind = j.kind AND t.revision = j.revision);
DELETE FROM jobs;
