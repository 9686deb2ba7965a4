-- How far a background run of one transaction is. It is apart from the run's row, which that transaction updates at its
-- end, and could not under "repeatable read" if another had updated it first.
create table quarkus_actions.progress (
    run        uuid primary key references quarkus_actions.run on delete cascade,
    attempt    integer     not null,
    done       integer     not null,
    touched_at timestamptz not null
);

insert into quarkus_actions.schema_version (version) values (3);
