package io.quarkiverse.actions.test.run;

import io.quarkiverse.actions.postgres.Sql;

/** The rows that tests on the {@link Legacy} schema start from. */
final class LegacyRows {

    static final String LONG_DECIMAL = "{\"size\": 0.1234567890123456789}";

    private LegacyRows() {}

    static void fill() {
        Sql.execute("""
                alter table sample drop constraint if exists sample_flag_check;
                truncate brand, shoe, sample, route, seat, bill, rate, profile, receipt, folder, topic, team, wallet, recipe cascade;
                insert into wallet (id, cash, box, side, spare) values (1, 100, '{"coins": 0}', 'left', '{"coins": 0}');
                insert into brand (id, retired) values (1, false), (2, true), (3, false);
                insert into shoe (id, name, sold, brand_id, origin, measures, text, style, review)
                select n, 'Old', 0, n, 'Here', '%1$s', 'Sale', '%1$s', '{"author": "Ann", "stars": 1}' from generate_series(1, 2) n;
                insert into sample (id, counter, exact, rough, small, letter, token, day, clock, moment, offsetted, zoned, legacy,
                    vintage, span, bytes, words, listed, weekday, ordinal, essay, salted, flag, inches, size)
                values (1, 0, 1.5, 0.1, 0.1, 'a', gen_random_uuid(), '2020-02-29', '12:00:01', now(), now(), now(), now(),
                    1999, 1000000000, 'x', '{a,b}', '{c}', 'MONDAY', 1, 'Long', 'salt:text', 'y', 3, '{"width": 1, "height": 2}');
                insert into sample (id, counter) values (2, 0);
                insert into route (id, version) values (1, 0), (2, 0);
                insert into route_tags (route_id, tags) values (1, 'fast');
                insert into route_stops (route_id, stops_order, town, fare) values (1, 0, 'Oslo', 1.5), (1, 1, 'Moss', 2);
                insert into route_seats (route_id, seats_key, seats) values (1, 'first', 10);
                insert into route_shoe (route_id, shoes_id) values (1, 1);
                insert into seat (hall, number, taken, deleted) values ('a', 1, 0, false);
                insert into bill (id, tenant, number, due) select n, case when n <= 3 then 'ours' else 'theirs' end,
                    'INV-' || (n - 1) %% 3 + 1, 50 from generate_series(1, 6) n;
                insert into rate (id, percent) values (1, 5);
                insert into profile (id, name) values (1, 'Ann');
                insert into profile_extra (id, motto) values (1, 'Onwards');
                """.formatted(LONG_DECIMAL));
    }
}
