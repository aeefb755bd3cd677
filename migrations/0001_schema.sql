-- Provenance applies these files in order, each once, and lists them here. A released file never changes.
create schema if not exists provenance;

create table provenance.migrations (
    name text primary key,
    applied_at timestamptz not null default now()
);
