-- +goose Up

CREATE TABLE connections (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id    INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    name          TEXT    NOT NULL COLLATE NOCASE,
    kind          TEXT    NOT NULL,
    base_url      TEXT    NOT NULL,
    token         TEXT    NOT NULL, -- in the clear, because the service must be sent it
    mode          TEXT    NOT NULL,
    every         INTEGER NOT NULL, -- seconds between runs; 0 for on demand
    deletions     INTEGER NOT NULL,
    publish       INTEGER NOT NULL,
    push_approved INTEGER NOT NULL,
    last_started  INTEGER NOT NULL, -- of a run that was not a dry run
    lease_key     TEXT    NOT NULL, -- names the run that may write the state below
    lease_expires INTEGER NOT NULL,
    UNIQUE (account_id, name)
) STRICT;

-- What each side held when a bookmark was last synced. A link outlives its bookmark, to remember the deletion.
CREATE TABLE sync_links (
    connection_id INTEGER NOT NULL REFERENCES connections (id) ON DELETE CASCADE,
    url_key       TEXT    NOT NULL,
    state         BLOB    NOT NULL, -- JSON
    PRIMARY KEY (connection_id, url_key)
) STRICT;

-- The tag that a service's spelling stands for.
CREATE TABLE sync_spellings (
    connection_id INTEGER NOT NULL REFERENCES connections (id) ON DELETE CASCADE,
    name          TEXT    NOT NULL,
    spelling      TEXT    NOT NULL,
    PRIMARY KEY (connection_id, spelling)
) STRICT, WITHOUT ROWID;

CREATE TABLE sync_runs (
    id            INTEGER PRIMARY KEY AUTOINCREMENT,
    connection_id INTEGER NOT NULL REFERENCES connections (id) ON DELETE CASCADE,
    report        BLOB    NOT NULL -- JSON
) STRICT;

CREATE INDEX sync_runs_by_connection ON sync_runs (connection_id);
