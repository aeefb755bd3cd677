-- Files that simulators left, in pieces, by the SHA-256 of their content. The journal says whose they are.
create table provenance.artifacts (
    study uuid not null references provenance.studies on delete cascade,
    sha256 text not null,
    piece integer not null,
    content bytea not null,
    primary key (study, sha256, piece)
);

-- Designs that are out with workers or with callers of ask. A row goes once its result is in the journal.
create table provenance.assignments (
    study uuid not null references provenance.studies on delete cascade,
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
