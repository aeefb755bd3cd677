-- Neither table follows from the events, so each hangs on its study's stream and outlives any rebuild.

-- Files that simulators left, in pieces, by the SHA-256 of their content. The journal says whose they are.
create table provenance.artifacts (
    study uuid not null references provenance.mt_streams on delete cascade deferrable initially deferred,
    sha256 text not null,
    piece integer not null,
    content bytea not null,
    primary key (study, sha256, piece)
);

-- Designs that are out with workers or with callers of ask. A row goes once its result is in the journal.
create table provenance.assignments (
    study uuid not null references provenance.mt_streams on delete cascade deferrable initially deferred,
    variant integer not null,
    variables jsonb not null,
    leases integer not null default 0,
    lease uuid,
    holder text,
    leased_at timestamptz,
    leased_until timestamptz,
    delivery jsonb,
    primary key (study, variant)
);
