create sequence fruit_seq start 101 increment 50;
create sequence receipt_seq start 101 increment 50;

create table fruit (
    id bigint primary key,
    name varchar(12) not null unique,
    notes text,
    price numeric(5, 2) check (price > 0),
    stock integer not null
);

create table receipt (
    id bigint primary key,
    text text not null
);

create domain harvest_year as integer check (value between 1900 and 2100);

create table crate (
    id bigint not null,
    label varchar(8) not null,
    stamp text not null,
    crate text not null,
    harvest harvest_year,
    weight integer constraint positive check (weight > 0),
    unique (id, label)
) partition by hash (id);

create table crate_all partition of crate for values with (modulus 1, remainder 0);

create function stamp_crate() returns trigger language plpgsql as $$
begin
    new.stamp := coalesce(new.stamp, 'stamped');
    return new;
end $$;

create trigger stamped before insert on crate for each row execute function stamp_crate();
