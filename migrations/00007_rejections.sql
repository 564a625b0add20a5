-- +goose Up

-- What a person has said does not belong. Ids are never reused, so a row needs no foreign key
-- to its bookmark or tag, and counts again when their deletion is undone.
CREATE TABLE rejections (
    account_id  INTEGER NOT NULL REFERENCES accounts (id) ON DELETE CASCADE,
    bookmark_id INTEGER NOT NULL,
    tag_id      INTEGER NOT NULL, -- 0 keeps the bookmark out of piles with a proposed name
    PRIMARY KEY (account_id, bookmark_id, tag_id)
) STRICT;
