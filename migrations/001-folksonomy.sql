-- A vertex is its kind and its key. Its name comes from a look-up file and is NULL without one.
CREATE TABLE users (id INTEGER PRIMARY KEY, key TEXT NOT NULL, name TEXT) STRICT;
CREATE TABLE resources (id INTEGER PRIMARY KEY, key TEXT NOT NULL, name TEXT) STRICT;
CREATE TABLE tags (id INTEGER PRIMARY KEY, key TEXT NOT NULL, name TEXT) STRICT;

-- Named indexes, not UNIQUE columns, so that a bulk load can build them afterwards.
CREATE UNIQUE INDEX users_by_key ON users (key);
CREATE UNIQUE INDEX resources_by_key ON resources (key);
CREATE UNIQUE INDEX tags_by_key ON tags (key);

CREATE TABLE taggings (
  user_id INTEGER NOT NULL REFERENCES users,
  resource_id INTEGER NOT NULL REFERENCES resources,
  tag_id INTEGER NOT NULL REFERENCES tags,
  time_ms INTEGER, -- since 1970-01-01 UTC; the earliest, where the triple was repeated
  PRIMARY KEY (user_id, resource_id, tag_id)
) STRICT, WITHOUT ROWID;

CREATE VIEW named_taggings AS
SELECT
  coalesce(users.name, users.key) AS user,
  coalesce(resources.name, resources.key) AS resource,
  coalesce(tags.name, tags.key) AS tag,
  strftime('%Y-%m-%dT%H:%M:%fZ', time_ms / 1000.0, 'unixepoch') AS time,
  users.key AS user_key,
  resources.key AS resource_key,
  tags.key AS tag_key
FROM taggings
JOIN users ON users.id = user_id
JOIN resources ON resources.id = resource_id
JOIN tags ON tags.id = tag_id;

-- The files that the taggings came from.
CREATE TABLE sources (
  id INTEGER PRIMARY KEY,
  name TEXT NOT NULL,
  role TEXT NOT NULL, -- 'taggings', 'names' or 'archive'
  bytes INTEGER NOT NULL,
  sha256 TEXT NOT NULL,
  reading TEXT NOT NULL, -- JSON: the format, and each choice made in reading the file
  row_counts TEXT, -- JSON: read, used, repeats, skipped, setAside
  UNIQUE (sha256, role, reading)
) STRICT;

CREATE TABLE set_aside_rows (
  source_id INTEGER NOT NULL REFERENCES sources,
  line INTEGER NOT NULL,
  reason TEXT NOT NULL,
  text TEXT NOT NULL
) STRICT;

CREATE TABLE settings (name TEXT PRIMARY KEY, value TEXT NOT NULL /* JSON */) STRICT;

-- A cache. Deleting its rows loses nothing but time.
CREATE TABLE results (
  key TEXT PRIMARY KEY, -- hash of the snapshot, the task and the algorithm's version
  origin TEXT NOT NULL, -- hash of the raw snapshot, by which outdated results are dropped
  task TEXT NOT NULL, -- JSON
  result TEXT NOT NULL -- JSON
) STRICT;
