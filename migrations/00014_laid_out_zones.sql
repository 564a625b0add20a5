-- +goose Up

-- The zones that a layout made are numbered, and each curve lists those inside it, as a JSON array or ''.
-- Any other zone was drawn by a person, and the next layout keeps it.
ALTER TABLE curves ADD COLUMN laid_out TEXT NOT NULL DEFAULT '';
