-- Everything here follows from the events, and `provenance rebuild` makes it again.

-- One row for each study, from both of its streams.
create table provenance.studies (
    id uuid primary key,
    key integer generated always as identity unique,

    name text not null,
    author text not null,
    submitted_at timestamptz not null,
    status text not null,
    reason text,
    stop jsonb not null,
    by_server boolean not null default false,
    pause_requested boolean not null default false,
    expected_fingerprint text,
    idempotency_key text,
    fork_of jsonb,
    journal_events integer not null default 0,
    journal_head text not null default '',

    problem text not null default '',
    algorithm text not null default '',
    seed bigint not null default 0,
    events integer not null default 0,
    fingerprint text not null default '',
    evaluations integer not null default 0,
    generations integer not null default 0,
    feasible integer not null default 0,
    failed integer not null default 0,
    front_size integer not null default 0
);
create index on provenance.studies (name);
create index on provenance.studies (idempotency_key) where idempotency_key is not null;

-- In the tables below, `study` is a study's key. Variant n is the n-th evaluation, so "after N
-- evaluations" is always a condition on variant numbers.

-- One row for each evaluated variant. The arrays are in the order of the study's definition.
create table provenance.variants (
    study integer not null,
    variant integer not null,
    generation integer not null,
    reused_from integer,
    violation double precision,
    parents integer[] not null,
    story integer[] not null,
    genes double precision[] not null,
    objectives double precision[] not null,
    constraints double precision[],
    operator text not null,
    failure text,
    outputs jsonb,
    primary key (study, variant)
);

-- The population after each generation.
create table provenance.generations (
    study integer not null,
    evaluations integer not null,
    generation integer not null,
    event integer not null,
    survivors integer[] not null,
    primary key (study, evaluations)
);

-- Every variant that has been on the front. After N evaluations the front is the rows with
-- variant <= N that were not displaced by then. Costs are objectives with the sign that makes less better.
create table provenance.front (
    study integer not null,
    variant integer not null,
    displaced_by integer,
    first_cost double precision not null,
    costs double precision[] not null,
    primary key (study, variant)
);
-- The front's order. A new study has no statistics, so the planner is left no choice: a look-up by
-- variant cannot take a partial index, and a list, which asks for variant + 0, cannot take the key.
create index on provenance.front (study, first_cost, (variant + 0)) where first_cost is not null;
