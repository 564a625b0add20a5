-- +goose Up

-- AUTOINCREMENT never hands out an id twice, so undo can restore a deleted row under its old id.
CREATE TABLE bookmarks (
    id          INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    url_key     TEXT    NOT NULL, -- the URL as compared
    added       INTEGER NOT NULL,
    modified    INTEGER NOT NULL,
    reverted    INTEGER NOT NULL DEFAULT 0, -- when an undo or redo last set modified back
    private     INTEGER NOT NULL,
    unread      INTEGER NOT NULL,
    archived    INTEGER NOT NULL,
    search_text TEXT    NOT NULL, -- the four texts below, without case and accents
    url         TEXT    NOT NULL,
    title       TEXT    NOT NULL,
    description TEXT    NOT NULL,
    notes       TEXT    NOT NULL,
    UNIQUE (account_id, url_key)
) STRICT;

CREATE INDEX bookmarks_by_age ON bookmarks (account_id, archived, added);

CREATE TABLE tags (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name       TEXT    NOT NULL,
    name_key   TEXT    NOT NULL, -- the name as compared
    colour     TEXT    NOT NULL, -- #rrggbb, or empty until someone chooses one
    added      INTEGER NOT NULL,
    UNIQUE (account_id, name_key)
) STRICT;

CREATE TABLE taggings (
    tag_id      INTEGER NOT NULL REFERENCES tags (id) ON DELETE CASCADE,
    bookmark_id INTEGER NOT NULL REFERENCES bookmarks (id) ON DELETE CASCADE,
    PRIMARY KEY (tag_id, bookmark_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX taggings_by_bookmark ON taggings (bookmark_id);

CREATE TABLE diagrams (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name       TEXT    NOT NULL,
    revision   INTEGER NOT NULL,
    last_dots  BLOB -- where the dots were last shown, so that they stay there
) STRICT;

CREATE INDEX diagrams_by_account ON diagrams (account_id);

CREATE TABLE scopes (
    diagram_id INTEGER NOT NULL REFERENCES diagrams (id) ON DELETE CASCADE,
    tag_id     INTEGER NOT NULL REFERENCES tags (id),
    PRIMARY KEY (diagram_id, tag_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX scopes_by_tag ON scopes (tag_id);

CREATE TABLE curves (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    diagram_id INTEGER NOT NULL REFERENCES diagrams (id) ON DELETE CASCADE,
    tag_id     INTEGER NOT NULL REFERENCES tags (id),
    shape      TEXT    NOT NULL, -- JSON: {"ellipse":{...}} or {"points":[...]}
    colour     TEXT    NOT NULL, -- used while the tag has no colour of its own
    UNIQUE (diagram_id, tag_id)
) STRICT;

CREATE INDEX curves_by_tag ON curves (tag_id);

-- A pin is the spot where someone dropped a bookmark.
CREATE TABLE pins (
    diagram_id  INTEGER NOT NULL REFERENCES diagrams (id) ON DELETE CASCADE,
    bookmark_id INTEGER NOT NULL REFERENCES bookmarks (id) ON DELETE CASCADE,
    x           REAL    NOT NULL,
    y           REAL    NOT NULL,
    parked      INTEGER NOT NULL, -- dropped outside every curve
    PRIMARY KEY (diagram_id, bookmark_id)
) STRICT, WITHOUT ROWID;

CREATE INDEX pins_by_bookmark ON pins (bookmark_id);

-- The undo history. Reversing a step replaces its changes with those that the reversal made.
CREATE TABLE steps (
    id           INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id   INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    summary      TEXT    NOT NULL,
    undone_order INTEGER NOT NULL, -- 0 while in force; the highest is redone first
    changes      BLOB    NOT NULL  -- JSON
) STRICT;

CREATE INDEX steps_by_account ON steps (account_id, undone_order);
