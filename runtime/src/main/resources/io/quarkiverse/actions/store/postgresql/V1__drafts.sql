-- Not "if not exists", which needs the right to create schemas even when this one is there.
do $$
begin
    if to_regnamespace('quarkus_actions') is null then
        create schema quarkus_actions;
    end if;
end $$;

create table quarkus_actions.schema_version (
    version    integer primary key,
    applied_at timestamptz not null default now()
);

-- A frozen selection, the answers of a wizard, or both.
create table quarkus_actions.draft (
    id         uuid primary key,
    owner      text        not null,
    action     text        not null,
    target     text        not null, -- a digest of the keys in the page's URL
    signature  text        not null, -- a digest of the action's inputs and steps
    keys       text[],
    failing    text[]      not null, -- the keys that the last run was refused for
    left_out   integer     not null,
    answers    text        not null, -- JSON, or "aes:" and its encryption
    expires_at timestamptz not null
);
create index on quarkus_actions.draft (owner);

create table quarkus_actions.upload (
    draft   uuid    not null references quarkus_actions.draft on delete cascade,
    digest  text    not null,
    part    integer not null,
    content bytea   not null,
    primary key (draft, digest, part)
);

insert into quarkus_actions.schema_version (version) values (1);
