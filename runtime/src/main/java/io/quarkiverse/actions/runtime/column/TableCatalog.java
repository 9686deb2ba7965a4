package io.quarkiverse.actions.runtime.column;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.store.SqlExecutor;
import io.quarkiverse.actions.runtime.store.Store;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import jakarta.inject.Singleton;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.hibernate.metamodel.MappingMetamodel;
import org.jboss.logging.Logger;

/**
 * The definitions of the application's tables, by their names in Hibernate's SQL. The mapping cannot stand in for them:
 * it gives every text a length of 255, and knows nothing of what a migration has added.
 *
 * <p>They are read at start-up. A migration may run later, so a table is read again before a value is refused or rounded,
 * and after a write has failed in a way that its definition does not explain.
 */
@Singleton
public final class TableCatalog {

    private static final Logger LOG = Logger.getLogger(TableCatalog.class);

    /** In {@code tgtype}, 1 stands for a row trigger, 2 for "before" and 64 for "instead of". */
    private static final String COLUMNS = """
            select t.name, a.attname::text, coalesce(element.typname, base.typname)::text,
                case when own.typtype = 'd' then own.typtypmod else a.atttypmod end,
                case when own.typtype = 'd' then own.typname::text end,
                a.attnotnull or own.typnotnull,
                a.atthasdef or own.typdefault is not null or a.attidentity <> '',
                exists (select from pg_catalog.pg_trigger g join pg_catalog.pg_proc p on p.oid = g.tgfoid
                    where g.tgrelid = a.attrelid and g.tgtype & 1 <> 0 and g.tgtype & 66 <> 0
                    and strpos(lower(p.prosrc || encode(g.tgargs, 'escape')), lower(a.attname::text)) > 0)
            from unnest($1::text[]) t(name)
            join pg_catalog.pg_attribute a on a.attrelid = to_regclass(t.name) and a.attnum > 0 and not a.attisdropped
            join pg_catalog.pg_type own on own.oid = a.atttypid
            join pg_catalog.pg_type base on base.oid = case when own.typtype = 'd' then own.typbasetype else own.oid end
            left join pg_catalog.pg_type element on element.oid = base.typelem and base.typcategory = 'A'
            """;

    /** An index on an expression names its columns only as dependencies. */
    private static final String CONSTRAINTS = """
            with recursive family(name, id) as (
                select name, to_regclass(name)::oid from unnest($1::text[]) t(name)
                union select f.name, i.inhrelid from family f join pg_catalog.pg_inherits i on i.inhparent = f.id)
            select f.name, c.relname::text, k.name::text, k.is_unique, a.attname::text
            from family f
            join pg_catalog.pg_class c on c.oid = f.id
            left join lateral (
                select conname, false, unnest(conkey)::int from pg_catalog.pg_constraint where conrelid = f.id
                union
                select i.relname, x.indisunique, used.number
                from pg_catalog.pg_index x
                join pg_catalog.pg_class i on i.oid = x.indexrelid
                cross join lateral (
                    select unnest((x.indkey::int2[])[0:x.indnkeyatts - 1])::int
                    union select d.refobjsubid from pg_catalog.pg_depend d
                    where x.indexprs is not null and d.classid = 'pg_catalog.pg_class'::regclass
                    and d.objid = x.indexrelid and d.refobjid = f.id) used(number)
                where x.indrelid = f.id and (x.indisunique or x.indisexclusion)) k(name, is_unique, number) on true
            left join pg_catalog.pg_attribute a on a.attrelid = f.id and a.attnum = k.number
            """;

    private final Store store;
    private final EntityRegistry entities;
    private final Map<String, TableDefinition> tables = new ConcurrentHashMap<>();

    TableCatalog(Store store, EntityRegistry entities) {
        this.store = store;
        this.entities = entities;
    }

    /** Reads all mapped tables, and blocks. If that fails, each is read when a run first needs it. */
    public void readAll() {
        Set<String> names = new HashSet<>();
        entities.factory()
                .map(factory -> (MappingMetamodel) factory.getMetamodel())
                .ifPresent(model -> {
                    model.forEachEntityDescriptor(entity -> names.addAll(List.of(entity.getPropertySpaces())));
                    model.forEachCollectionDescriptor(collection -> names.add(collection.getTableName()));
                });
        names.removeIf(name -> !isTableName(name));
        try {
            read(names, store.pooled()).await().indefinitely();
        } catch (RuntimeException failure) {
            LOG.warn("The definitions of the tables could not be read, so forms lack their limits for now", failure);
        }
    }

    /** Whether it is a name, and not a query. */
    static boolean isTableName(String expression) {
        return !expression.strip().startsWith("(");
    }

    /** Reads tables again, on the connection of a run. */
    public Uni<?> reread(Collection<String> names, UnitOfWork unit) {
        return read(names, store.of(unit));
    }

    /** Reads tables again, for a caller who holds no connection. */
    public Uni<?> reread(Collection<String> names) {
        return read(names, store.pooled());
    }

    /** The names of a table's other columns, given some as Hibernate's SQL has them. */
    public List<String> columnsBesides(String table, List<String> known) {
        List<String> names = known.stream().map(TableCatalog::unquoted).toList();
        return find(table).stream()
                .flatMap(found -> found.columns().keySet().stream())
                .filter(name -> !names.contains(name))
                .sorted()
                .toList();
    }

    static String unquoted(String name) {
        return name.startsWith("\"") ? name.substring(1, name.length() - 1) : name.toLowerCase(Locale.ROOT);
    }

    Optional<TableDefinition> find(String name) {
        return Optional.ofNullable(tables.get(name));
    }

    private Uni<?> read(Collection<String> names, SqlExecutor database) {
        Object parameter = names.toArray(String[]::new);
        Map<String, TableDefinition> found = new HashMap<>();
        return database.rows(COLUMNS, parameter)
                .invoke(rows -> rows.forEach(row -> addColumn(tableOf(row, found), row)))
                .chain(() -> database.rows(CONSTRAINTS, parameter))
                .invoke(rows -> {
                    rows.forEach(row -> addConstraint(tableOf(row, found), row));
                    tables.putAll(found);
                });
    }

    private static TableDefinition tableOf(Object[] row, Map<String, TableDefinition> found) {
        return found.computeIfAbsent((String) row[0], name -> new TableDefinition());
    }

    private static void addColumn(TableDefinition table, Object[] row) {
        table.columns()
                .put(
                        (String) row[1],
                        new ColumnDefinition(
                                (String) row[2],
                                (Integer) row[3],
                                (String) row[4],
                                (Boolean) row[5],
                                (Boolean) row[6],
                                (Boolean) row[7]));
    }

    private static void addConstraint(TableDefinition table, Object[] row) {
        table.relations().add((String) row[1]);
        if (row[4] instanceof String column) {
            table.constraints()
                    .computeIfAbsent((String) row[2], name -> new HashSet<>())
                    .add(column);
            if ((Boolean) row[3]) {
                table.uniqueColumns().add(column);
            }
        }
    }
}
