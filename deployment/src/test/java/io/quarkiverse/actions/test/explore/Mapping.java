package io.quarkiverse.actions.test.explore;

import io.quarkiverse.actions.test.explore.Purses.Purse;
import java.util.Locale;

/** The SQL that fills, reads and changes the purses of one entity. In a statement, {@code #} stands for a purse's number. */
enum Mapping {
    PLAIN(Purses.Plain.class),
    VERSIONED(Purses.Versioned.class, "(id, cents, version) values (#, 100, 0)") {
        @Override
        String deposit() {
            return "update versioned set cents = cents + 1000, version = version + 1 where id = #";
        }
    },
    /** A rival that leaves the version alone, as a bulk statement does. */
    VERSION_IGNORED(Purses.Versioned.class, "(id, cents, version) values (#, 100, 0)"),
    DYNAMIC(Purses.Dynamic.class),
    RESTRICTED(Purses.Restricted.class, "(id, cents, closed) values (#, 100, false)") {
        @Override
        String balances() {
            return "select id, cents from restricted where not closed";
        }

        @Override
        String close() {
            return "update restricted set cents = 0, closed = true where id = #";
        }
    },
    SOFT_DELETED(Purses.Soft.class, "(id, cents, deleted) values (#, 100, false)") {
        @Override
        String balances() {
            return "select id, cents from soft where not deleted";
        }

        @Override
        String close() {
            return "update soft set deleted = true where id = #";
        }
    },
    CONVERTED(Purses.Converted.class),
    EMBEDDED(Purses.Nested.class),
    JSON(Purses.Document.class, "(id, contents) values (#, '{\"cents\": 100}')") {
        @Override
        String balances() {
            return "select id, (contents ->> 'cents')::bigint as cents from document";
        }

        @Override
        String deposit() {
            return "update document set contents = jsonb_build_object('cents', (contents ->> 'cents')::bigint + 1000) where id = #";
        }
    },
    INHERITED(Purses.Heir.class) {
        @Override
        String fill() {
            return "insert into base (id) values (#); " + super.fill();
        }

        @Override
        String close() {
            return "delete from heir where id = #; delete from base where id = #";
        }
    },
    COMPOSITE_KEY(Purses.Composite.class, "(bank, id, cents) values ('b', #, 100)") {
        @Override
        String key(int number) {
            return "b," + number;
        }

        @Override
        Object id(int number) {
            return new Purses.Code("b", number);
        }
    },
    COLLECTION(Purses.Jar.class, "(id) values (#); insert into coin (jar, cents) values (#, 60), (#, 40)") {
        @Override
        String balances() {
            return "select id, (select coalesce(sum(cents), 0) from coin where jar = id) as cents from jar";
        }

        @Override
        String deposit() {
            return "insert into coin (jar, cents) values (#, 1000)";
        }

        @Override
        String close() {
            return "delete from coin where jar = #; delete from jar where id = #";
        }
    };

    static final String EMPTY_ALL = "delete from coin; delete from jar; delete from heir; delete from base;"
            + " delete from plain; delete from versioned; delete from dynamic; delete from restricted; delete from soft;"
            + " delete from converted; delete from nested; delete from document; delete from composite;"
            + " delete from quarkus_actions.run;";

    final Class<? extends Purse> entity;
    final String table;
    private final String row;

    Mapping(Class<? extends Purse> entity) {
        this(entity, "(id, cents) values (#, 100)");
    }

    Mapping(Class<? extends Purse> entity, String row) {
        this.entity = entity;
        this.table = entity.getSimpleName().toLowerCase(Locale.ROOT);
        this.row = row;
    }

    String fill() {
        return "insert into " + table + " " + row;
    }

    /** The purses that the application can see. Money in any other is lost. */
    String balances() {
        return "select id, cents from " + table;
    }

    String deposit() {
        return "update " + table + " set cents = cents + 1000 where id = #";
    }

    String close() {
        return "delete from " + table + " where id = #";
    }

    String key(int number) {
        return String.valueOf(number);
    }

    Object id(int number) {
        return (long) number;
    }

    /** Whether its money is the attribute {@code cents}, as a number. */
    boolean isNumber() {
        return Purses.Simple.class.isAssignableFrom(entity);
    }
}
