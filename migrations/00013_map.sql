-- +goose Up

-- The topics of a library's map and the places of its islands, so that it stays put. It is derived, and no part of the history.
CREATE TABLE map_plans (
    account_id INTEGER PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    revision   INTEGER NOT NULL, -- rises whenever the plan is stored
    plan       BLOB    NOT NULL  -- JSON
) STRICT;

-- What a person has said about the map. Tags are not foreign keys, since an undo may bring a deleted one back.
CREATE TABLE map_choices (
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    kind       TEXT    NOT NULL, -- hidden, named or dismissed
    tags       TEXT    NOT NULL, -- JSON of sorted ids: the hidden tag, or the topic's tags
    scope      TEXT    NOT NULL, -- likewise
    name       TEXT    NOT NULL, -- of a named topic
    PRIMARY KEY (account_id, kind, tags, scope)
) STRICT;

-- The tags into which others were merged, so that topics follow. A row counts only while its tag does not exist.
CREATE TABLE map_heirs (
    tag_id     INTEGER PRIMARY KEY,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    heir       INTEGER NOT NULL -- 0 if the tag was deleted
) STRICT;

CREATE INDEX map_heirs_by_account ON map_heirs (account_id);

-- The curves of islands and opened zones, which are laid out once. They are derived too.
CREATE TABLE map_drawings (
    id         INTEGER PRIMARY KEY,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    subject    TEXT    NOT NULL, -- the ids of the scope and of the tags that were to be drawn
    curves     BLOB    NOT NULL, -- JSON
    UNIQUE (account_id, subject)
) STRICT;
