-- A simulation study has a row here too, so that it has a study, jobs, an expiry and a deletion as an analysis does.
ALTER TABLE fits ADD COLUMN simulation BOOLEAN DEFAULT FALSE NOT NULL;
ALTER TABLE fits ADD COLUMN trials_planned INTEGER DEFAULT 0 NOT NULL;
ALTER TABLE fits ADD COLUMN trials_done INTEGER DEFAULT 0 NOT NULL;
