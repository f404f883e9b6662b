/** Step `n` takes a library from version `n` to `n + 1`. A released step never changes: add another. */
export const MIGRATIONS: readonly string[] = [
  `
  -- AUTOINCREMENT, so that the id of a removed flight never names another.
  CREATE TABLE flights (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    sha256 TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    size_bytes INTEGER NOT NULL,
    imported_utc_ms INTEGER NOT NULL,
    mapping TEXT,
    format TEXT,
    firmware TEXT,
    airframe TEXT,
    duration_s REAL,
    flown_utc_ms REAL,
    replayable INTEGER
  ) STRICT;

  -- Deflated JSON, kept apart so that the list of flights reads none of it.
  CREATE TABLE documents (
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    name TEXT NOT NULL,
    data BLOB NOT NULL,
    PRIMARY KEY (flight_id, name)
  ) STRICT;

  CREATE TABLE topics (
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    instance INTEGER NOT NULL,
    row_count INTEGER NOT NULL,
    time_field TEXT,
    ticks_per_second REAL,
    PRIMARY KEY (flight_id, position)
  ) STRICT, WITHOUT ROWID;

  -- A piece of one column, little-endian in its own type. Pieces of a column follow each other by id.
  CREATE TABLE chunks (
    id INTEGER PRIMARY KEY,
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    topic INTEGER NOT NULL,
    field INTEGER NOT NULL,
    row_count INTEGER NOT NULL,
    data BLOB NOT NULL
  ) STRICT;
  CREATE INDEX chunks_of_column ON chunks (flight_id, topic, field);

  CREATE TABLE parameters (
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    value REAL,
    time_s REAL,
    PRIMARY KEY (flight_id, position)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE messages (
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    position INTEGER NOT NULL,
    time_s REAL,
    level TEXT NOT NULL,
    text TEXT NOT NULL,
    PRIMARY KEY (flight_id, position)
  ) STRICT, WITHOUT ROWID;

  -- The draft has the empty name.
  CREATE TABLE scenarios (
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (flight_id, name)
  ) STRICT, WITHOUT ROWID;

  CREATE TABLE notes (
    id INTEGER PRIMARY KEY,
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    start_s REAL NOT NULL,
    end_s REAL,
    text TEXT NOT NULL
  ) STRICT;

  CREATE TABLE outside_references (
    flight_id INTEGER NOT NULL REFERENCES flights ON DELETE CASCADE,
    id TEXT NOT NULL,
    label TEXT NOT NULL,
    alignment TEXT NOT NULL,
    time_s BLOB NOT NULL,
    quaternions BLOB NOT NULL,
    UNIQUE (flight_id, id)
  ) STRICT;

  CREATE TABLE shelves (
    shelf TEXT NOT NULL,
    name TEXT NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (shelf, name)
  ) STRICT, WITHOUT ROWID;
  `,
  `
  -- The version of Plumbline that worked out the flight's summary and its account.
  ALTER TABLE flights ADD COLUMN derived_version TEXT;
  -- JSON: what the list shows of the account. Null until the flight has been investigated.
  ALTER TABLE flights ADD COLUMN triage TEXT;
  `,
];
