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
