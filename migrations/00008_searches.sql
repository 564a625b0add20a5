-- +goose Up

-- Saved searches. One that has tags is a rule, which adds them to what it finds.
CREATE TABLE searches (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name       TEXT    NOT NULL,
    query      TEXT    NOT NULL
) STRICT;

CREATE INDEX searches_by_account ON searches (account_id);

CREATE TABLE search_tags (
    search_id INTEGER NOT NULL REFERENCES searches (id) ON DELETE CASCADE,
    tag_id    INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
    PRIMARY KEY (search_id, tag_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX search_tags_by_tag ON search_tags (tag_id);

-- The tags that people have taken off bookmarks, which no rule puts back. Ids are never
-- reused and these two have no foreign keys, so a restored bookmark or tag finds its rows again.
CREATE TABLE untaggings (
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    bookmark_id INTEGER NOT NULL,
    tag_id      INTEGER NOT NULL,
    PRIMARY KEY (account_id, bookmark_id, tag_id)
) STRICT, WITHOUT ROWID;
