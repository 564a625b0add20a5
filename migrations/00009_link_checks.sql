-- +goose Up

-- An account's latest check of links. One that is running is taken up again when the server starts.
CREATE TABLE link_checks (
    account_id INTEGER PRIMARY KEY REFERENCES accounts (id) ON DELETE CASCADE,
    total      INTEGER NOT NULL,
    running    INTEGER NOT NULL
) STRICT;

-- The bookmarks that the check has yet to try.
CREATE TABLE link_queue (
    bookmark_id INTEGER PRIMARY KEY REFERENCES bookmarks (id) ON DELETE CASCADE,
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE
) STRICT;

CREATE INDEX link_queue_by_account ON link_queue (account_id);

-- A result counts only while its bookmark has this URL. It has no foreign key
-- to the bookmark, so it counts again when that comes back from the trash.
CREATE TABLE link_results (
    bookmark_id INTEGER PRIMARY KEY,
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    url         TEXT    NOT NULL,
    verdict     TEXT    NOT NULL, -- working, gone, moved or unsure
    reason      TEXT    NOT NULL,
    moved_to    TEXT    NOT NULL,
    checked     INTEGER NOT NULL
) STRICT;

CREATE INDEX link_results_by_verdict ON link_results (account_id, verdict);
