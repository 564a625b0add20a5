-- +goose Up

-- Saved searches are served as linkding's bundles, which have an order and dates.
ALTER TABLE searches ADD COLUMN position INTEGER NOT NULL DEFAULT 0;
ALTER TABLE searches ADD COLUMN added INTEGER NOT NULL DEFAULT 0;
ALTER TABLE searches ADD COLUMN modified INTEGER NOT NULL DEFAULT 0;

-- JSON of the fields from which a client's bundle got its query, so that the client reads back what it stored.
ALTER TABLE searches ADD COLUMN parts TEXT NOT NULL DEFAULT '{}';

UPDATE searches SET added = unixepoch(), modified = unixepoch(),
    position = (SELECT count(*) FROM searches AS older WHERE older.account_id = searches.account_id AND older.id < searches.id);
