ALTER TABLE analyses ADD COLUMN study VARCHAR(64);
-- Whether the files have been written anew since the deletion.
ALTER TABLE analyses ADD COLUMN purged BOOLEAN DEFAULT FALSE NOT NULL;
-- The latest revision, and whether something is stored that has not been published.
ALTER TABLE analyses ADD COLUMN revision INTEGER;
ALTER TABLE analyses ADD COLUMN owed BOOLEAN DEFAULT FALSE NOT NULL;
UPDATE analyses SET owed = TRUE WHERE id IN (SELECT analysis_id FROM rules WHERE pooled_at IS NOT NULL AND NOT published);

-- A name can be removed and used again, so a rule's rows say which revision asked for them. Release 1.0.0 leaves it empty.
ALTER TABLE rules ADD COLUMN revision INTEGER;
-- In place of "not published", for a summary that release 1.0.0 would publish with parts missing.
ALTER TABLE rules ADD COLUMN unsent BOOLEAN DEFAULT FALSE NOT NULL;
