package io.quarkiverse.actions.runtime.entity;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.smallrye.mutiny.Uni;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.LockMode;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Locks the rows of a set, in key order.
 *
 * <p>A statement that waited for a lock rereads only the row that it locked, and Hibernate silently drops the lock from
 * a statement that spans the tables of one entity. So one statement locks and reads only where one table is involved.
 * Otherwise the root table's rows are locked first, and read by a later statement, which sees what was committed.
 */
final class RowLocker<E> {

    private final QuerySet<E> set;
    private final EntityType<E> type;
    private final Mutiny.Session session;

    RowLocker(QuerySet<E> set, Mutiny.Session session) {
        this.set = set;
        this.type = set.type();
        this.session = session;
    }

    /** Whether the locking statement itself finds out that a row has stopped meeting the conditions. */
    boolean conditionsHoldUnderLock() {
        return type.isOneRow() && set.restrictions().stream().allMatch(Restriction::isLocal);
    }

    boolean canLockWhileLoading() {
        return conditionsHoldUnderLock()
                && type.isMutable()
                && lockedOwners().isEmpty()
                && set.fetches().isEmpty()
                && type.eagerAssociations().isEmpty()
                && held().isEmpty();
    }

    Uni<List<E>> lockAndLoad() {
        HqlBuilder hql = new HqlBuilder();
        return locking(hql, "select this" + set.from(hql), "this", type.javaType())
                .getResultList();
    }

    /** PostgreSQL also locks the rows that an offset passes over, so only the last one has to be sent. */
    Uni<Boolean> lockExactly(int count) {
        if (!conditionsHoldUnderLock() || !type.isMutable() || set.lock() == RowLock.SKIP_LOCKED || !held().isEmpty()) {
            return Uni.createFrom().item(false);
        }
        HqlBuilder hql = new HqlBuilder();
        return locking(hql, "select " + type.id().columns("this") + set.from(hql), "this", Object.class)
                .setFirstResult(count - 1)
                .getResultList()
                .map(last -> last.size() == 1);
    }

    /** Gives the keys of the locked rows, and rereads the objects among them that the session already holds. */
    Uni<List<EntityKey>> lock() {
        List<QuerySet<?>> owners = lockedOwners();
        return owners.isEmpty()
                ? lockOwnRows()
                : Sequence.forEach(owners, QuerySet::keys).chain(this::lockOwnRows);
    }

    /** The sets with a lock of their own that this one was {@code related} from. */
    private List<QuerySet<?>> lockedOwners() {
        return set.restrictions().stream()
                .filter(Restriction.Related.class::isInstance)
                .<QuerySet<?>>map(related -> ((Restriction.Related) related).owners())
                .filter(owners -> owners.lock() != RowLock.NONE)
                .toList();
    }

    private Uni<List<EntityKey>> lockOwnRows() {
        if (held().isEmpty()) {
            return lockRows();
        }
        return session.flush().chain(this::lockRows).call(keys -> {
            Set<EntityKey> locked = Set.copyOf(keys);
            List<Object> stale = held().stream()
                    .filter(object -> locked.contains(type.key(object)))
                    .toList();
            return SessionInternals.refresh(session, stale).invoke(() -> noteLocked(stale));
        });
    }

    /** Spares objects that were read under the lock the check before they are written. */
    void noteLocked(List<?> objects) {
        SessionInternals.guard(session).ifPresent(guard -> guard.markReadUnderLock(objects));
    }

    private Uni<List<EntityKey>> lockRows() {
        KeyShape id = type.id();
        HqlBuilder hql = new HqlBuilder();
        Mutiny.SelectionQuery<Object> rows;
        if (type.isTablePerClass()) {
            return lockEachTable();
        } else if (conditionsHoldUnderLock()) {
            rows = locking(hql, "select " + id.columns("this") + set.from(hql), "this", Object.class);
        } else {
            String text =
                    "select " + id.columns("row_") + " from " + type.persister().getRootEntityName() + " row_ where ("
                            + id.columns("row_") + ") in (select " + id.columns("this") + set.from(hql) + ")";
            rows = locking(hql, text, "row_", Object.class);
        }
        return rows.getResultList().map(found -> found.stream().map(id::ofRow).toList());
    }

    private <T> Mutiny.SelectionQuery<T> locking(HqlBuilder hql, String text, String alias, Class<T> result) {
        requireTransaction();
        // Setting the time-out inside the statement saves a round trip. PostgreSQL reads it when it starts to wait.
        String timeout = UnitOfWork.current()
                .flatMap(UnitOfWork::lockTimeout)
                .map(millis -> " and (select function('set_config' as String, 'lock_timeout', " + hql.bind(millis)
                        + ", true)) is not null")
                .orElse("");
        LockMode mode = switch (set.lock()) {
            case NO_WAIT -> LockMode.UPGRADE_NOWAIT;
            case SKIP_LOCKED -> LockMode.UPGRADE_SKIPLOCKED;
            default -> LockMode.PESSIMISTIC_WRITE;
        };
        return hql.select(session, text + timeout + " order by " + type.id().columns(alias), result)
                .setLockMode(mode);
    }

    /** PostgreSQL cannot lock through the union that stands for a table-per-class hierarchy. */
    private Uni<List<EntityKey>> lockEachTable() {
        requireTransaction();
        List<String> tables = type.persister().getSubclassEntityNames().stream()
                .map(type.persister().getFactory().getMappingMetamodel()::getEntityDescriptor)
                .filter(persister -> !persister.isAbstract())
                .map(persister -> persister.getMappedTableDetails().getTableName())
                .sorted()
                .toList();
        Set<EntityKey> locked = new HashSet<>();
        return UnitOfWork.current()
                .map(UnitOfWork::applyLockTimeout)
                .orElseGet(() -> Uni.createFrom().voidItem())
                .chain(() -> set.lock(RowLock.NONE).keys())
                .call(keys ->
                        Sequence.forEach(tables, table -> lockTable(table, keys).invoke(locked::addAll)))
                .map(keys -> keys.stream().filter(locked::contains).toList());
    }

    private Uni<List<EntityKey>> lockTable(String table, List<EntityKey> keys) {
        KeyShape id = type.id();
        Function<KeyPart, String> column = part -> part.column().getSelectionExpression();
        String columns = id.parts().stream().map(column).collect(joining(", "));
        String suffix = switch (set.lock()) {
            case NO_WAIT -> " nowait";
            case SKIP_LOCKED -> " skip locked";
            default -> "";
        };
        Mutiny.Query<Object> query = session.createNativeQuery("select " + columns + " from " + table + " where "
                + id.sqlMatching(column) + " order by " + columns + " for no key update" + suffix);
        List<Object[]> arrays = id.arrays(keys);
        for (int i = 0; i < arrays.size(); i++) {
            query.setParameter(i + 1, arrays.get(i));
        }
        return query.getResultList().map(rows -> rows.stream().map(id::ofRow).toList());
    }

    private void requireTransaction() {
        if (session.currentTransaction() == null) {
            throw new IllegalStateException("Locking rows of " + type.name() + " needs a transaction");
        }
    }

    private List<Object> held() {
        return SessionInternals.entities(session, type.javaType());
    }
}
