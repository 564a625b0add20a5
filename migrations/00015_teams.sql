-- +goose Up

-- A team library is a row of accounts that nobody can log in as, so everything that hangs on an account works in it.
-- Its name has a space, which no user's can.
ALTER TABLE accounts ADD COLUMN is_team INTEGER NOT NULL DEFAULT 0;
ALTER TABLE accounts ADD COLUMN title TEXT NOT NULL DEFAULT ''; -- what a team library is called

CREATE TABLE members (
    id         INTEGER PRIMARY KEY AUTOINCREMENT, -- rises in the order of joining
    library_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    role       TEXT    NOT NULL CHECK (role IN ('manager', 'editor', 'viewer')),
    added      INTEGER NOT NULL,
    UNIQUE (library_id, account_id)
) STRICT;

CREATE INDEX members_by_account ON members (account_id);
CREATE UNIQUE INDEX one_manager ON members (library_id) WHERE role = 'manager';

CREATE TABLE invitations (
    id              INTEGER PRIMARY KEY AUTOINCREMENT,
    library_id      INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    key_hash        TEXT    NOT NULL UNIQUE,
    key_start       TEXT    NOT NULL, -- enough of the key to recognise it by
    role            TEXT    NOT NULL CHECK (role IN ('editor', 'viewer')),
    creates_account INTEGER NOT NULL,
    added           INTEGER NOT NULL,
    expires         INTEGER NOT NULL
) STRICT;

CREATE INDEX invitations_by_library ON invitations (library_id);

-- Somebody who was removed or demoted may still hold a link from before, and cannot use it.
CREATE TABLE invitation_bars (
    invitation_id INTEGER NOT NULL REFERENCES invitations (id) ON DELETE CASCADE,
    account_id    INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    PRIMARY KEY (invitation_id, account_id)
) STRICT, WITHOUT ROWID;

-- The one team library that a token opens. NULL for a token that opens whatever its account may.
ALTER TABLE tokens ADD COLUMN library_id INTEGER REFERENCES accounts (id) ON DELETE CASCADE;

-- The member who gave a connection its token. The connection stops once that member may no longer edit the library.
ALTER TABLE connections ADD COLUMN author_id INTEGER NOT NULL DEFAULT 0;

-- Who made a step. NULL stands for the library's own account, which in a team library is nobody:
-- the server made the step.
ALTER TABLE steps ADD COLUMN author_id INTEGER REFERENCES accounts (id) ON DELETE SET NULL;

-- It covers the search for a person's next step, since reading author_id from a row means passing its changes.
CREATE INDEX steps_by_author ON steps (author_id, account_id, undone_order);

-- Who did what in a library.
CREATE TABLE activity (
    id         INTEGER PRIMARY KEY AUTOINCREMENT,
    account_id INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    author_id  INTEGER REFERENCES accounts (id) ON DELETE SET NULL,
    step_id    INTEGER NOT NULL DEFAULT 0, -- no reference: an entry outlives its step
    kind       TEXT    NOT NULL,
    summary    TEXT    NOT NULL,
    at         INTEGER NOT NULL,
    -- The one bookmark that the summary names, if any, and its name there, so that erasing it can find the name.
    bookmark_id   INTEGER NOT NULL DEFAULT 0,
    bookmark_name TEXT    NOT NULL DEFAULT ''
) STRICT;

CREATE INDEX activity_by_account ON activity (account_id);
CREATE INDEX activity_by_step ON activity (step_id);
CREATE INDEX activity_by_author ON activity (author_id) WHERE author_id IS NOT NULL;
