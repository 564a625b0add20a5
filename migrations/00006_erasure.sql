-- +goose Up

-- A removed account is locked out, and stays only until its library has been deleted in batches.
ALTER TABLE accounts ADD COLUMN removed INTEGER NOT NULL DEFAULT 0;

-- Bookmarks that are gone for good, until their text has been erased from every other table.
CREATE TABLE erasures (
    bookmark_id INTEGER PRIMARY KEY,
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    awaits_redo INTEGER NOT NULL -- its adding was undone, and a redo may still bring it back
) STRICT;

CREATE INDEX erasures_by_account ON erasures (account_id, awaits_redo);

-- What became of deleted tags, for the bookmarks in the trash that had them.
CREATE TABLE former_tags (
    id         INTEGER PRIMARY KEY,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name       TEXT    NOT NULL,
    name_key   TEXT    NOT NULL,
    heir       INTEGER NOT NULL -- the tag that took its place, or 0
) STRICT;

CREATE INDEX former_tags_by_name ON former_tags (account_id, name_key);

-- The trash knew its tags only by name.
UPDATE trash SET bookmark = CAST(json_set(CAST(bookmark AS TEXT), '$.TagIDs', json((
    SELECT json_group_array(coalesce(tags.id, 0) ORDER BY named.key)
    FROM json_each(CAST(bookmark AS TEXT), '$.TagNames') AS named
    LEFT JOIN tags ON tags.account_id = trash.account_id AND tags.name = named.value
))) AS BLOB);

-- Emptying the trash left its bookmarks in steps, frozen shares and sync links.
INSERT INTO erasures (bookmark_id, account_id, awaits_redo)
SELECT id, account_id, max(awaits_redo) FROM (
    SELECT value ->> 'ID' AS id, account_id, undone_order > 0 AND summary NOT LIKE 'Restore %' AS awaits_redo
    FROM steps, json_each(CAST(changes AS TEXT), '$.Deleted')
    UNION ALL
    SELECT value ->> 'Bookmark', account_id, 0 FROM shares, json_each(CAST(frozen AS TEXT), '$.Entries')
    UNION ALL
    SELECT CAST(state AS TEXT) ->> 'LocalID', account_id, 0 FROM sync_links JOIN connections ON connections.id = connection_id
)
WHERE id > 0 AND id NOT IN (SELECT id FROM bookmarks) AND id NOT IN (SELECT bookmark_id FROM trash) AND id NOT IN (
    -- restored by merging, which an undo takes back
    SELECT value ->> '$.Before.BookmarkID' FROM steps, json_each(CAST(changes AS TEXT), '$.Trash') WHERE value ->> 'Before' IS NOT NULL
)
GROUP BY id;
