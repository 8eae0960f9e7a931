-- A station's database as schema version 2 writes it. Once that is released, never make it again.
BEGIN TRANSACTION;
CREATE TABLE alarms (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    key TEXT NOT NULL UNIQUE,
    raised TEXT NOT NULL,
    lasting INTEGER NOT NULL,
    text TEXT NOT NULL,
    code TEXT NOT NULL,
    fields TEXT
);
CREATE TABLE deliveries (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    output TEXT NOT NULL,
    message INTEGER NOT NULL,
    part TEXT NOT NULL,
    at TEXT NOT NULL,
    numbers TEXT NOT NULL,
    UNIQUE (output, message, part)
);
CREATE TABLE edits (
    id INTEGER PRIMARY KEY AUTOINCREMENT,
    message INTEGER NOT NULL REFERENCES messages,
    transmitters TEXT NOT NULL,
    scope TEXT NOT NULL,
    before TEXT NOT NULL,
    after TEXT NOT NULL
);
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
INSERT INTO "entries" VALUES(1,1,1,'alerts',0,'2026-03-10T18:00:00.000000+00:00','2026-03-10T18:00:00.000000+00:00','6e3d4d09611e927738d555fbebd4b02b28ab82ed7816c601b587cd6bc794ad93',0,0,'{"bulletin":{"awips_id":"TSUCA1","product":"alert","issued":"2026-03-10T18:00:00+00:00","test":false,"form":"segmented","wmo_heading":null,"events":["PHEB.0001"],"earthquake":{"magnitude":8.0,"time":"2026-03-10T17:40:00+00:00","location":"NORTH OF HONDURAS","latitude":null,"longitude":null},"segments":[{"zones":["GUZ001"],"level":"warning","cancelled":null,"expires":"2026-03-10T19:00:00+00:00","text":"","vtec":[{"action":"NEW","level":"warning","event":"PHEB.0001","begins":null}],"limits":[]}],"arrivals":[],"observations":[],"no_threat":false,"doubts":[],"text":"","correction":false,"identifier":null,"references":[],"partial":false,"awaits_sibling":false,"forecasts":[],"evidence":null,"actions":{"floor":null,"inland_miles":null,"elevation_feet":null,"boat_depth_feet":null},"statement":null,"marks":[]}}');
INSERT INTO "entries" VALUES(2,1,1,'alerts',0,'2026-03-10T18:00:30.000000+00:00','2026-03-10T18:01:00.000000+00:00','33d67a24ba26ee0564a73fdf888d4eb0d978d1b056a250a2911ef47bf8f55155',0,0,'{"bulletin":{"awips_id":"TSUCA1","product":"alert","issued":"2026-03-10T18:01:00+00:00","test":false,"form":"segmented","wmo_heading":null,"events":["PHEB.0001"],"earthquake":{"magnitude":8.0,"time":"2026-03-10T17:40:00+00:00","location":"NORTH OF HONDURAS","latitude":null,"longitude":null},"segments":[{"zones":["GUZ001"],"level":null,"cancelled":"warning","expires":"2026-03-10T19:01:00+00:00","text":"","vtec":[{"action":"CAN","level":"warning","event":"PHEB.0001","begins":null}],"limits":[]}],"arrivals":[],"observations":[],"no_threat":false,"doubts":[],"text":"","correction":false,"identifier":null,"references":[],"partial":false,"awaits_sibling":false,"forecasts":[],"evidence":null,"actions":{"floor":null,"inland_miles":null,"elevation_feet":null,"boat_depth_feet":null},"statement":null,"marks":[]}}');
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
INSERT INTO "log" VALUES(1,'2026-03-10T18:00:00.000000+00:00','receipt',NULL,NULL,'','','Receipt 1 came from test','intake.received','{"number": 1, "origin": "test"}');
INSERT INTO "log" VALUES(2,'2026-03-10T18:00:00.000000+00:00','receipt',1,NULL,'','','TSUCA1, from test','intake.came','{"name": {"code": "common.verbatim", "fields": {"text": "TSUCA1"}}, "origin": "test"}');
INSERT INTO "log" VALUES(3,'2026-03-10T18:00:00.000000+00:00','decision',1,1,'','','Message 1 (warning) is pending.','outcome.about','{"message": {"code": "title.numbered", "fields": {"number": 1, "title": {"code": "title.warning", "fields": {}}}}, "what": {"code": "outcome.pending", "fields": {}}}');
INSERT INTO "log" VALUES(4,'2026-03-10T18:00:00.000000+00:00','decision',1,1,'','replay','Message 1 (warning) was sent.','outcome.about','{"message": {"code": "title.numbered", "fields": {"number": 1, "title": {"code": "title.warning", "fields": {}}}}, "what": {"code": "outcome.sent", "fields": {}}}');
INSERT INTO "log" VALUES(5,'2026-03-10T18:00:00.000000+00:00','airing',1,1,'WXM85','','Message 1 (warning) began with ZCZC-WXR-TSW-066010+0100-0691800-PGUM/NWS-','airing.began','{"message": {"code": "title.numbered", "fields": {"number": 1, "title": {"code": "title.warning", "fields": {}}}}, "header": "ZCZC-WXR-TSW-066010+0100-0691800-PGUM/NWS-"}');
INSERT INTO "log" VALUES(6,'2026-03-10T18:00:30.000000+00:00','receipt',NULL,NULL,'','','Receipt 2 came from test','intake.received','{"number": 2, "origin": "test"}');
INSERT INTO "log" VALUES(7,'2026-03-10T18:00:30.000000+00:00','receipt',1,NULL,'','','TSUCA1, from test','intake.came','{"name": {"code": "common.verbatim", "fields": {"text": "TSUCA1"}}, "origin": "test"}');
INSERT INTO "log" VALUES(8,'2026-03-10T18:00:30.000000+00:00','decision',1,2,'','','Message 2 (cancellation) is pending.','outcome.about','{"message": {"code": "title.numbered", "fields": {"number": 2, "title": {"code": "title.cancellation", "fields": {}}}}, "what": {"code": "outcome.pending", "fields": {}}}');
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
INSERT INTO "messages" VALUES(1,1,'GUM','warning',NULL,0,'2026-03-10T18:00:00.000000+00:00','2026-03-10T18:00:00.000000+00:00','2026-03-10T19:00:00.000000+00:00',NULL,'TSW',0,NULL,0,'GUZ001','','on air',1,'2026-03-10T18:00:00.000000+00:00','replay');
INSERT INTO "messages" VALUES(2,2,'GUM','cancellation',NULL,0,'2026-03-10T18:01:00.000000+00:00','2026-03-10T18:00:30.000000+00:00','2026-03-10T19:01:00.000000+00:00',NULL,NULL,0,'warning',0,'GUZ001','','pending',1,NULL,'');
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
INSERT INTO "receipts" VALUES(1,'2026-03-10T18:00:00.000000+00:00','test',X'','{"bulletin":{"awips_id":"TSUCA1","product":"alert","issued":"2026-03-10T18:00:00+00:00","test":false,"form":"segmented","wmo_heading":null,"events":["PHEB.0001"],"earthquake":{"magnitude":8.0,"time":"2026-03-10T17:40:00+00:00","location":"NORTH OF HONDURAS","latitude":null,"longitude":null},"segments":[{"zones":["GUZ001"],"level":"warning","cancelled":null,"expires":"2026-03-10T19:00:00+00:00","text":"","vtec":[{"action":"NEW","level":"warning","event":"PHEB.0001","begins":null}],"limits":[]}],"arrivals":[],"observations":[],"no_threat":false,"doubts":[],"text":"","correction":false,"identifier":null,"references":[],"partial":false,"awaits_sibling":false,"forecasts":[],"evidence":null,"actions":{"floor":null,"inland_miles":null,"elevation_feet":null,"boat_depth_feet":null},"statement":null,"marks":[]}}','',0,0,0,'taken','1','Message 1 (warning) is pending.','intake.is','{"message": {"code": "title.numbered", "fields": {"number": 1, "title": {"code": "title.warning", "fields": {}}}}, "status": {"code": "status.pending", "fields": {}}}');
INSERT INTO "receipts" VALUES(2,'2026-03-10T18:00:30.000000+00:00','test',X'','{"bulletin":{"awips_id":"TSUCA1","product":"alert","issued":"2026-03-10T18:01:00+00:00","test":false,"form":"segmented","wmo_heading":null,"events":["PHEB.0001"],"earthquake":{"magnitude":8.0,"time":"2026-03-10T17:40:00+00:00","location":"NORTH OF HONDURAS","latitude":null,"longitude":null},"segments":[{"zones":["GUZ001"],"level":null,"cancelled":"warning","expires":"2026-03-10T19:01:00+00:00","text":"","vtec":[{"action":"CAN","level":"warning","event":"PHEB.0001","begins":null}],"limits":[]}],"arrivals":[],"observations":[],"no_threat":false,"doubts":[],"text":"","correction":false,"identifier":null,"references":[],"partial":false,"awaits_sibling":false,"forecasts":[],"evidence":null,"actions":{"floor":null,"inland_miles":null,"elevation_feet":null,"boat_depth_feet":null},"statement":null,"marks":[]}}','',0,0,0,'taken','2','Message 2 (cancellation) is pending.','intake.is','{"message": {"code": "title.numbered", "fields": {"number": 2, "title": {"code": "title.cancellation", "fields": {}}}}, "status": {"code": "status.pending", "fields": {}}}');
CREATE TABLE revision (
    only INTEGER PRIMARY KEY CHECK (only = 1),
    ledger INTEGER NOT NULL,
    anything INTEGER NOT NULL
);
INSERT INTO "revision" VALUES(1,9009286650141448605,4457896412617389348);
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
INSERT INTO "routine" VALUES(1,'station id','23423d2553c5c0de124e',4.401125,'en','WXM85',NULL,600.0,'station id');
INSERT INTO "routine" VALUES(2,'station id','34e69856c3a792bef3ed',4.4025,'en','WXM86',NULL,600.0,'station id');
CREATE TABLE seen (key TEXT PRIMARY KEY, at TEXT NOT NULL);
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
INSERT INTO "settings" VALUES(1,'GUM','GUM',8000,0,NULL,'{"folders":[],"stdin":false,"api":null,"pipes":{},"commands":{},"hook":null,"crs":null}',0.0);
CREATE TABLE soundings (
    message INTEGER NOT NULL REFERENCES messages,
    output TEXT NOT NULL,
    header TEXT NOT NULL,
    counties TEXT NOT NULL,
    started TEXT NOT NULL,
    stage TEXT NOT NULL CHECK (stage IN ('started', 'heard', 'closed', 'cut', 'void')),
    PRIMARY KEY (message, output, header)
);
INSERT INTO "soundings" VALUES(1,'WXM85','ZCZC-WXR-TSW-066010+0100-0691800-PGUM/NWS-','066010','2026-03-10T18:00:00.000000+00:00','started');
CREATE TABLE standing (
    message INTEGER NOT NULL REFERENCES messages,
    zone TEXT NOT NULL,
    level TEXT CHECK (level IN ('watch', 'advisory', 'warning')),
    expires TEXT NOT NULL,
    lapsed INTEGER NOT NULL,
    PRIMARY KEY (message, zone)
);
INSERT INTO "standing" VALUES(1,'GUZ001','warning','2026-03-10T19:00:00.000000+00:00',0);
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
INSERT INTO "takes" VALUES(1,1,'WXM85',1,'GUZ001','{"language":"en","sentences":[{"language":"en","written":"Tsunami warning for Guam.","spoken":"Tsunami warning for Guam.","paragraph":0,"optional":0},{"language":"en","written":"Leave the coast now.","spoken":"Leave the coast now.","paragraph":0,"optional":0},{"language":"en","written":"Move to high ground.","spoken":"Move to high ground.","paragraph":0,"optional":0},{"language":"en","written":"The National Weather Service in Guam has issued a tsunami warning for coastal areas of Guam.","spoken":"The National Weather Service in Guam has issued a tsunami warning for coastal areas of Guam.","paragraph":1,"optional":1},{"language":"en","written":"Tsunami waves can flood the coast and kill.","spoken":"Tsunami waves can flood the coast and kill.","paragraph":1,"optional":1},{"language":"en","written":"Get out of the evacuation zone and all low ground, on foot if you can.","spoken":"Get out of the evacuation zone and all low ground, on foot if you can.","paragraph":2,"optional":2},{"language":"en","written":"If there is no time, go to an upper floor of a concrete building.","spoken":"If there is no time, go to an upper floor of a concrete building.","paragraph":2,"optional":2},{"language":"en","written":"Boats at sea should stay in deep water, and out of harbors.","spoken":"Boats at sea should stay in deep water, and out of harbors.","paragraph":2,"optional":5},{"language":"en","written":"A tsunami is a series of waves.","spoken":"A tsunami is a series of waves.","paragraph":2,"optional":4},{"language":"en","written":"The first may not be the largest, and the danger can last for hours.","spoken":"The first may not be the largest, and the danger can last for hours.","paragraph":2,"optional":4},{"language":"en","written":"Do not return until local officials say that it is safe.","spoken":"Do not return until local officials say that it is safe.","paragraph":2,"optional":2},{"language":"en","written":"An earthquake with a preliminary magnitude of 8.0 occurred north of Honduras, at 3:40 AM.","spoken":"An earthquake with a preliminary magnitude of eight point zero occurred north of Honduras, at three forty A M.","paragraph":3,"optional":12},{"language":"en","written":"This message was issued at 4:00 AM, Chamorro Standard Time.","spoken":"This message was issued at four A M, Chamorro Standard Time.","paragraph":3,"optional":11},{"language":"en","written":"Once again, a tsunami warning is in effect for coastal areas of Guam.","spoken":"Once again, a tsunami warning is in effect for coastal areas of Guam.","paragraph":4,"optional":16},{"language":"en","written":"A tsunami warning means that a tsunami with dangerous flooding and powerful currents is possible or already under way.","spoken":"A tsunami warning means that a tsunami with dangerous flooding and powerful currents is possible or already under way.","paragraph":4,"optional":18},{"language":"en","written":"If you are near the coast in the warning area, move to high ground or inland now.","spoken":"If you are near the coast in the warning area, move to high ground or inland now.","paragraph":4,"optional":10},{"language":"en","written":"Follow the instructions of local emergency officials.","spoken":"Follow the instructions of local emergency officials.","paragraph":4,"optional":9},{"language":"en","written":"Stay tuned to NOAA Weather Radio for updates every hour, or sooner if needed.","spoken":"Stay tuned to Noah Weather Radio for updates every hour, or sooner if needed.","paragraph":4,"optional":17}],"doubts":[]}','116b6a953e90837a6b17',11.633625);
INSERT INTO "takes" VALUES(2,1,'WXM85',0,'GUZ001','{"language":"en","sentences":[{"language":"en","written":"Tsunami warning for Guam.","spoken":"Tsunami warning for Guam.","paragraph":0,"optional":0},{"language":"en","written":"Leave the coast now.","spoken":"Leave the coast now.","paragraph":0,"optional":0},{"language":"en","written":"Move to high ground.","spoken":"Move to high ground.","paragraph":0,"optional":0},{"language":"en","written":"The National Weather Service in Guam has issued a tsunami warning for coastal areas of Guam.","spoken":"The National Weather Service in Guam has issued a tsunami warning for coastal areas of Guam.","paragraph":1,"optional":1},{"language":"en","written":"Tsunami waves can flood the coast and kill.","spoken":"Tsunami waves can flood the coast and kill.","paragraph":1,"optional":1},{"language":"en","written":"Get out of the evacuation zone and all low ground, on foot if you can.","spoken":"Get out of the evacuation zone and all low ground, on foot if you can.","paragraph":2,"optional":2},{"language":"en","written":"If there is no time, go to an upper floor of a concrete building.","spoken":"If there is no time, go to an upper floor of a concrete building.","paragraph":2,"optional":2},{"language":"en","written":"Boats at sea should stay in deep water, and out of harbors.","spoken":"Boats at sea should stay in deep water, and out of harbors.","paragraph":2,"optional":5},{"language":"en","written":"A tsunami is a series of waves.","spoken":"A tsunami is a series of waves.","paragraph":2,"optional":4},{"language":"en","written":"The first may not be the largest, and the danger can last for hours.","spoken":"The first may not be the largest, and the danger can last for hours.","paragraph":2,"optional":4},{"language":"en","written":"Do not return until local officials say that it is safe.","spoken":"Do not return until local officials say that it is safe.","paragraph":2,"optional":2},{"language":"en","written":"An earthquake with a preliminary magnitude of 8.0 occurred north of Honduras, at 3:40 AM.","spoken":"An earthquake with a preliminary magnitude of eight point zero occurred north of Honduras, at three forty A M.","paragraph":3,"optional":12},{"language":"en","written":"This message was issued at 4:00 AM, Chamorro Standard Time.","spoken":"This message was issued at four A M, Chamorro Standard Time.","paragraph":3,"optional":11},{"language":"en","written":"Once again, a tsunami warning is in effect for coastal areas of Guam.","spoken":"Once again, a tsunami warning is in effect for coastal areas of Guam.","paragraph":4,"optional":16},{"language":"en","written":"A tsunami warning means that a tsunami with dangerous flooding and powerful currents is possible or already under way.","spoken":"A tsunami warning means that a tsunami with dangerous flooding and powerful currents is possible or already under way.","paragraph":4,"optional":18},{"language":"en","written":"If you are near the coast in the warning area, move to high ground or inland now.","spoken":"If you are near the coast in the warning area, move to high ground or inland now.","paragraph":4,"optional":10},{"language":"en","written":"Follow the instructions of local emergency officials.","spoken":"Follow the instructions of local emergency officials.","paragraph":4,"optional":9},{"language":"en","written":"Stay tuned to NOAA Weather Radio for updates every hour, or sooner if needed.","spoken":"Stay tuned to Noah Weather Radio for updates every hour, or sooner if needed.","paragraph":4,"optional":17}],"doubts":[]}','8deca5baad8f3fb66e64',12.633625);
CREATE TABLE tones (
    output TEXT NOT NULL,
    event INTEGER NOT NULL,
    county TEXT NOT NULL,
    level TEXT CHECK (level IN ('watch', 'advisory', 'warning')),
    PRIMARY KEY (output, event, county)
);
INSERT INTO "tones" VALUES('WXM85',1,'066010','warning');
CREATE INDEX receipts_waiting ON receipts (id) WHERE state = 'waiting';
CREATE INDEX entries_event ON entries (event);
CREATE INDEX entries_current ON entries (number) WHERE current;
CREATE INDEX messages_entry ON messages (entry);
CREATE INDEX takes_message ON takes (message);
CREATE INDEX log_event ON log (event);
CREATE INDEX log_message ON log (message);
CREATE TRIGGER log_is_not_updated BEFORE UPDATE ON log
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
CREATE TRIGGER log_is_not_deleted BEFORE DELETE ON log
    BEGIN SELECT RAISE(ABORT, 'the log is append-only'); END;
DELETE FROM "sqlite_sequence";
INSERT INTO "sqlite_sequence" VALUES('routine',2);
INSERT INTO "sqlite_sequence" VALUES('receipts',2);
INSERT INTO "sqlite_sequence" VALUES('log',8);
INSERT INTO "sqlite_sequence" VALUES('takes',3);
COMMIT;
PRAGMA user_version = 2;
