-- Every row of Marten's table holds a whole event: its type, and a birth's variables by name.
with studies as materialized (select id, provenance.variable_names(id) as names from provenance.mt_streams)
update provenance.mt_events set data = provenance.whole_event(type, data, studies.names), mt_dotnet_type = ''
from studies
where studies.id = stream_id and (not data ? 'type' or jsonb_typeof(data -> 'variables') = 'array' or mt_dotnet_type <> '');

create or replace view provenance.events as select stream_id, version, type, timestamp, data from provenance.mt_events;

-- Without these, a server of version 0.1.0 that is still up can neither read a study nor begin one.
drop function provenance.whole_event, provenance.named, provenance.variable_names;
alter table provenance.studies alter column journal_events drop default, alter column journal_head drop default;

-- An evaluation's ordinal is its place in the record, from 1. "After N evaluations" is a condition on ordinals, never on variant
-- numbers. In the studies that are here already the two are equal. Changing a type rewrites a table without leaving dead rows.

-- One row for each evaluation. Its result is in force from its ordinal until just before `left_at`, where the event `left_by`
-- withdrew or replaced it.
alter table provenance.variants add column ordinal integer, add column left_at integer, add column left_by integer, drop constraint variants_pkey;
alter table provenance.variants alter column ordinal type integer using variant;
alter table provenance.variants add primary key (study, variant, ordinal) with (fillfactor = 100);
-- Partial, so that a look-up by variant cannot take it.
create unique index on provenance.variants (study, ordinal) with (fillfactor = 100) where ordinal is not null;
create index on provenance.variants (study, left_by) where left_by is not null;

-- One row for each stay on the front, from `joined_at` until just before `left_at`. A variant may have several.
alter table provenance.front add column joined_at integer, add column left_at integer, drop constraint front_pkey;
alter table provenance.front alter column joined_at type integer using variant, alter column left_at type integer using displaced_by;
alter table provenance.front add primary key (study, variant, joined_at);
-- The front's order, as before. With `joined_at` in it, the front at an early point passes over later stays without reading them.
drop index provenance.front_study_first_cost_expr_idx;
create index on provenance.front (study, first_cost, (variant + 0), (joined_at + 0)) where first_cost is not null;

-- In the tables below, as in `generations`, `evaluations` is the ordinal at which the row came to be.

-- A point of the curves for each generation. Arrays are in the order of the study's definition, and costs are objectives with
-- the sign that makes less better. A variable that is latent in the whole population has NaN as its median.
create table provenance.convergence (
    study integer not null,
    evaluations integer not null,
    generation integer not null,
    front_size integer not null,
    feasible_share double precision not null,
    hypervolume double precision,
    igd double precision,
    spacing double precision,
    median_variables double precision[] not null,
    best_costs double precision[],
    mean_objectives double precision[],
    median_objectives double precision[],
    reference double precision[],
    species double precision[],
    primary key (study, evaluations)
);

-- For each generation, what each operator has made so far.
create table provenance.operators (
    study integer not null,
    evaluations integer not null,
    operators text[] not null,
    variants integer[] not null,
    survived integer[] not null,
    reached_front integer[] not null,
    primary key (study, evaluations)
);

-- For each block of 1,000 evaluations, its pairs of child and parent, as little-endian integers of four bytes.
create table provenance.lineage (
    study integer not null,
    evaluations integer not null,
    children bytea not null,
    parents bytea not null,
    primary key (study, evaluations)
);
alter table provenance.lineage alter column children set storage external, alter column parents set storage external;

-- For each block of 1,000 evaluations, its feasible designs, from which an outline is traced: their variant numbers, then their
-- values of each objective in turn, as little-endian doubles. The other columns hold for the whole study so far: the
-- range of each objective among the feasible designs, and for each constraint its violators and the variants closest to it.
create table provenance.boundary (
    study integer not null,
    evaluations integer not null,
    feasible integer not null,
    designs bytea not null,
    lowest double precision[] not null,
    highest double precision[] not null,
    violators integer[] not null,
    closest integer[] not null,
    primary key (study, evaluations)
);
-- Packed numbers hardly compress, and are read faster if they are not.
alter table provenance.boundary alter column designs set storage external;
