create table quarkus_actions.run (
    id            uuid primary key,
    action        text        not null,
    owner         text        not null, -- empty for an anonymous caller
    surface       text        not null,
    listed        boolean     not null, -- false if it is kept only for its key or its progress
    background    boolean     not null,
    entity        text,
    keys          text[],
    terms         text[],               -- the keys; of over 1,000, each with "*" for its last two characters
    input         text,                 -- JSON, without secrets
    state         text        not null,
    message       text        not null,
    total         integer     not null,
    done          integer     not null,
    skipped       integer     not null,
    failed        integer     not null,
    started_at    timestamptz not null,
    ended_at      timestamptz,
    once_key      text,
    fingerprint   text,
    reply         text,
    -- A transaction of a run commits only under the current attempt, and only for an object from "reached" on.
    attempt       integer     not null default 0,
    reached       integer     not null default 0,
    touched_at    timestamptz not null default now(),
    working_since timestamptz not null default now(),
    working_from  integer     not null default 0
);
create index on quarkus_actions.run (started_at);
create index on quarkus_actions.run (owner, started_at);
create index on quarkus_actions.run using gin (terms);
create unique index on quarkus_actions.run (owner, once_key) where once_key is not null;
create index on quarkus_actions.run (started_at) where ended_at is null;

-- Apart from the run's row, which is locked while an object is worked on.
create table quarkus_actions.cancellation (
    run uuid primary key references quarkus_actions.run on delete cascade
);

create table quarkus_actions.problem (
    run     uuid not null references quarkus_actions.run on delete cascade,
    number  bigint generated always as identity,
    key     text,
    label   text,
    field   text,
    code    text not null,
    message text not null,
    primary key (run, number)
);

-- What a background run works from. Such a draft has its run's id.
alter table quarkus_actions.draft add column run uuid references quarkus_actions.run on delete cascade;
create index on quarkus_actions.draft (run) where run is not null;

insert into quarkus_actions.schema_version (version) values (2);
