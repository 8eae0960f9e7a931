-- Schema version 2. Times are ISO 8601 in UTC, so they sort as text. A list of codes is one column,
-- with spaces between. Whatever is said to an operator is kept as its English `text` and as the
-- `code` and `fields` from which either language is made.

CREATE TABLE settings (
    only INTEGER PRIMARY KEY CHECK (only = 1),
    office TEXT NOT NULL,
    office_id TEXT NOT NULL,
    rate INTEGER NOT NULL,
    practice INTEGER NOT NULL,
    voice TEXT,
    wiring TEXT NOT NULL,
    clock_offset REAL NOT NULL
);

-- Each is a new random number after a change, so that a reader can tell if what it has is current.
CREATE TABLE revision (
    only INTEGER PRIMARY KEY CHECK (only = 1),
    ledger INTEGER NOT NULL,
    anything INTEGER NOT NULL
);
INSERT INTO revision VALUES (1, random(), random());

CREATE TABLE receipts (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    received TEXT NOT NULL,
    origin TEXT NOT NULL,
    data BLOB NOT NULL,
    document TEXT, -- in place of data, for what was typed
    person TEXT NOT NULL,
    statements INTEGER NOT NULL,
    live_codes INTEGER NOT NULL,
    insisted INTEGER NOT NULL,
    state TEXT NOT NULL CHECK (state IN ('waiting', 'taken', 'refused')),
    messages TEXT NOT NULL,
    text TEXT,
    code TEXT,
    fields TEXT
);
CREATE INDEX receipts_waiting ON receipts (id) WHERE state = 'waiting';

-- What a feed has handed over already.
CREATE TABLE seen (key TEXT PRIMARY KEY, at TEXT NOT NULL);

-- The ledger: the next five tables.
CREATE TABLE entries (
    number INTEGER PRIMARY KEY,
    event INTEGER NOT NULL,
    current INTEGER NOT NULL, -- 0 once its event is only a matter of record
    series TEXT NOT NULL,
    test INTEGER NOT NULL,
    received TEXT NOT NULL,
    as_of TEXT NOT NULL,
    digest TEXT NOT NULL,
    by_person INTEGER NOT NULL,
    insisted INTEGER NOT NULL,
    document TEXT NOT NULL
);
CREATE INDEX entries_event ON entries (event);
CREATE INDEX entries_current ON entries (number) WHERE current;

CREATE TABLE messages (
    number INTEGER PRIMARY KEY,
    entry INTEGER NOT NULL REFERENCES entries,
    office TEXT NOT NULL,
    kind TEXT NOT NULL,
    topic TEXT,
    test INTEGER NOT NULL,
    issued TEXT NOT NULL,
    effective TEXT NOT NULL,
    expires TEXT NOT NULL,
    stamp TEXT,
    event_code TEXT,
    is_update INTEGER NOT NULL,
    replaces TEXT,
    no_threat INTEGER NOT NULL,
    zones TEXT NOT NULL,
    also_ends TEXT NOT NULL,
    status TEXT NOT NULL CHECK (status IN
        ('pending', 'superseded', 'rejected', 'on air', 'replaced', 'withdrawn', 'expired')),
    revision INTEGER NOT NULL,
    released TEXT,
    released_by TEXT NOT NULL
);
CREATE INDEX messages_entry ON messages (entry);

CREATE TABLE standing (
    message INTEGER NOT NULL REFERENCES messages,
    zone TEXT NOT NULL,
    level TEXT CHECK (level IN ('watch', 'advisory', 'warning')),
    expires TEXT NOT NULL,
    lapsed INTEGER NOT NULL,
    PRIMARY KEY (message, zone)
);

CREATE TABLE tones (
    output TEXT NOT NULL,
    event INTEGER NOT NULL,
    county TEXT NOT NULL,
    level TEXT CHECK (level IN ('watch', 'advisory', 'warning')),
    PRIMARY KEY (output, event, county)
);

CREATE TABLE soundings (
    message INTEGER NOT NULL REFERENCES messages,
    output TEXT NOT NULL,
    header TEXT NOT NULL,
    counties TEXT NOT NULL,
    started TEXT NOT NULL,
    stage TEXT NOT NULL CHECK (stage IN ('started', 'heard', 'closed', 'cut', 'void')),
    PRIMARY KEY (message, output, header)
);

-- One row for each distinct script, with the transmitters that air it. A row is never updated.
CREATE TABLE takes (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    message INTEGER NOT NULL REFERENCES messages,
    transmitters TEXT NOT NULL,
    toned INTEGER NOT NULL,
    scope TEXT NOT NULL,
    script TEXT NOT NULL,
    audio TEXT NOT NULL,
    seconds REAL NOT NULL
);
CREATE INDEX takes_message ON takes (message);

CREATE TABLE edits (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    message INTEGER NOT NULL REFERENCES messages,
    transmitters TEXT NOT NULL,
    scope TEXT NOT NULL,
    before TEXT NOT NULL,
    after TEXT NOT NULL
);

CREATE TABLE routine (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    title TEXT NOT NULL,
    audio TEXT NOT NULL,
    seconds REAL NOT NULL,
    language TEXT NOT NULL,
    transmitters TEXT NOT NULL,
    expires TEXT,
    period_seconds REAL,
    role TEXT NOT NULL CHECK (role IN ('routine', 'warning', 'station id'))
);

-- What an output that takes files has been given.
CREATE TABLE deliveries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    output TEXT NOT NULL,
    message INTEGER NOT NULL,
    part TEXT NOT NULL,
    at TEXT NOT NULL,
    numbers TEXT NOT NULL,
    UNIQUE (output, message, part)
);

-- How each feed, output and monitor of the running station stands, for other processes to read.
CREATE TABLE health (
    kind TEXT NOT NULL,
    name TEXT NOT NULL,
    state TEXT NOT NULL,
    last TEXT,
    text TEXT,
    code TEXT,
    fields TEXT,
    PRIMARY KEY (kind, name)
);

CREATE TABLE alarms (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    key TEXT NOT NULL UNIQUE,
    raised TEXT NOT NULL,
    lasting INTEGER NOT NULL,
    text TEXT NOT NULL,
    code TEXT NOT NULL,
    fields TEXT
);

CREATE TABLE log (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    at TEXT NOT NULL,
    kind TEXT NOT NULL CHECK (kind IN ('receipt', 'decision', 'airing', 'alarm', 'station')),
    event INTEGER,
    message INTEGER,
    transmitter TEXT NOT NULL,
    person TEXT NOT NULL,
    text TEXT NOT NULL,
    code TEXT NOT NULL,
    fields TEXT
);
CREATE INDEX log_event ON log (event);
CREATE INDEX log_message ON log (message);
CREATE TRIGGER log_is_not_updated BEFORE UPDATE ON log
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER log_is_not_deleted BEFORE DELETE ON log
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;

PRAGMA user_version = 2;
