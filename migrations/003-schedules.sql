-- Times are milliseconds since 1970-01-01 UTC.
CREATE TABLE schedules (
  name TEXT PRIMARY KEY,
  timing TEXT NOT NULL, -- JSON: cron and tz, or everyMs and startMs
  work TEXT NOT NULL, -- JSON: what a run loads, and whether it syncs
  handled_ms INTEGER NOT NULL, -- every due time up to this one has had its run
  loaded TEXT -- JSON: the files of the last load, to know whether they have changed
) STRICT;

CREATE TABLE runs (
  id INTEGER PRIMARY KEY AUTOINCREMENT, -- never used twice, since it names the report's folder
  schedule TEXT, -- NULL for a run that only reports on what is stored
  cause TEXT NOT NULL, -- 'schedule', 'catch-up', 'manual' or 'retry'
  status TEXT NOT NULL, -- 'queued', 'running', 'succeeded', 'unchanged', 'failed' or 'cancelled'
  attempts INTEGER NOT NULL DEFAULT 0,
  queued_ms INTEGER NOT NULL,
  not_before_ms INTEGER NOT NULL DEFAULT 0, -- the end of its back-off
  started_ms INTEGER, -- of the last attempt
  finished_ms INTEGER,
  error TEXT,
  warnings TEXT NOT NULL DEFAULT '[]', -- JSON
  outcome TEXT -- JSON, once it has published a report: its basis, headline figures and changes
) STRICT;
