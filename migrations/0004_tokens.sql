-- Access tokens for the server. Only the SHA-256 of a token is kept.
create table provenance.tokens (
    id integer generated always as identity primary key,
    hash bytea not null unique,
    owner text not null,
    can_write boolean not null,
    created_at timestamptz not null
);
