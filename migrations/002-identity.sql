-- One row. A graph records both values, to know whose it is and whether it is up to date.
CREATE TABLE identity (
  store_id TEXT NOT NULL, -- never changes
  revision TEXT NOT NULL -- changes with the taggings, keys and names
) STRICT;
INSERT INTO identity VALUES (lower(hex(randomblob(16))), lower(hex(randomblob(16))));

CREATE TRIGGER revise_taggings_insert AFTER INSERT ON taggings
BEGIN UPDATE identity SET revision = lower(hex(randomblob(16))); END;
CREATE TRIGGER revise_taggings_update AFTER UPDATE ON taggings
BEGIN UPDATE identity SET revision = lower(hex(randomblob(16))); END;
CREATE TRIGGER revise_taggings_delete AFTER DELETE ON taggings
BEGIN UPDATE identity SET revision = lower(hex(randomblob(16))); END;
CREATE TRIGGER revise_users_update AFTER UPDATE ON users
BEGIN UPDATE identity SET revision = lower(hex(randomblob(16))); END;
CREATE TRIGGER revise_resources_update AFTER UPDATE ON resources
BEGIN UPDATE identity SET revision = lower(hex(randomblob(16))); END;
CREATE TRIGGER revise_tags_update AFTER UPDATE ON tags
BEGIN UPDATE identity SET revision = lower(hex(randomblob(16))); END;
