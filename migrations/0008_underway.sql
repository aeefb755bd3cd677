-- What a study's driver last said of the evaluations that it has not recorded yet. It does not follow from the events,
-- and nothing is decided by it.
create table provenance.underway (
    study uuid primary key references provenance.mt_streams on delete cascade deferrable initially deferred,
    at timestamptz not null,
    state jsonb not null,
    -- The end of each running simulator's output, by variant.
    outputs jsonb not null
);

-- What a worker says of its evaluation whenever it renews the lease.
alter table provenance.assignments add column output text, add column waits_for text;
