package io.quarkiverse.actions.runtime.query;

import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.HqlBuilder;
import io.quarkiverse.actions.runtime.entity.KeyPart;
import io.quarkiverse.actions.runtime.entity.KeyShape;
import io.quarkiverse.actions.runtime.transaction.SessionInternals;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.hibernate.LockMode;
import org.hibernate.reactive.mutiny.Mutiny;

/**
 * Locks the rows of a set, in key order so that two runs do not deadlock.
 *
 * <p>One statement can both lock and read only if a single table is involved. After waiting for a lock, PostgreSQL
 * rereads just the locked row and not the rows joined to it, and Hibernate silently drops the lock from a statement
 * that spans several tables of one entity. In all other cases the rows of the root table are locked first, and a second
 * statement reads them, which sees everything that was committed meanwhile.
 */
final class RowLocker<E> {

    private final SetDefinition<E> set;
    private final EntityType<E> type;
    private final Mutiny.Session session;

    RowLocker(SetDefinition<E> set, Mutiny.Session session) {
        this.set = set;
        this.type = set.type();
        this.session = session;
    }

    /**
     * Whether the locking statement itself notices if a row stops meeting the conditions while it waits for the lock.
     */
    boolean conditionsHoldUnderLock() {
        return type.isStoredInOneRow() && set.restrictions().stream().allMatch(Restriction::readsOwnTableOnly);
    }

    boolean canLockWhileLoading() {
        return conditionsHoldUnderLock()
                && type.isMutable()
                && lockedOwners().isEmpty()
                && set.fetches().isEmpty()
                && type.eagerAssociations().isEmpty()
                && objectsInSession().isEmpty();
    }

    Uni<List<E>> lockAndLoad() {
        HqlBuilder hql = new HqlBuilder();
        return lockingQuery(hql, "select this" + set.fromAndWhere(hql), "this", type.javaType())
                .getResultList();
    }

    /**
     * Locks the rows, and returns true if there are exactly {@code count}. It returns false without locking if it
     * cannot tell. PostgreSQL also locks the rows that an offset skips, so only the last row has to be transferred.
     */
    Uni<Boolean> lockExactly(int count) {
        if (!conditionsHoldUnderLock()
                || !type.isMutable()
                || set.lock() == RowLock.SKIP_LOCKED
                || !objectsInSession().isEmpty()) {
            return Uni.createFrom().item(false);
        }
        HqlBuilder hql = new HqlBuilder();
        return lockingQuery(hql, "select " + type.id().columns("this") + set.fromAndWhere(hql), "this", Object.class)
                .setFirstResult(count - 1)
                .getResultList()
                .map(last -> last.size() == 1);
    }

    /** Locks the rows and returns their ids. Objects for those rows that the session already holds are refreshed. */
    Uni<List<EntityKey>> lock() {
        List<SetDefinition<?>> owners = lockedOwners();
        return owners.isEmpty()
                ? lockOwnRows()
                : Sequence.forEach(owners, owner -> new RowLocker<>(owner, session).lockAndRecheck())
                        .chain(this::lockOwnRows);
    }

    /** Like {@link #lock()}, but leaves out rows that stopped meeting the conditions while it waited for their locks. */
    Uni<List<EntityKey>> lockAndRecheck() {
        return lock().chain(keys -> conditionsHoldUnderLock()
                ? Uni.createFrom().item(keys)
                : new KeyQuery(session, set.withKeys(keys), type.id()).list());
    }

    /** The sets from which this one was derived by {@code related}, if they have a lock. They are locked first. */
    private List<SetDefinition<?>> lockedOwners() {
        return set.restrictions().stream()
                .filter(Restriction.Related.class::isInstance)
                .<SetDefinition<?>>map(related -> ((Restriction.Related) related).owners())
                .filter(owners -> owners.lock() != RowLock.NONE)
                .toList();
    }

    private Uni<List<EntityKey>> lockOwnRows() {
        if (objectsInSession().isEmpty()) {
            return lockRows();
        }
        return session.flush().chain(this::lockRows).call(keys -> {
            Set<EntityKey> locked = Set.copyOf(keys);
            List<Object> stale = objectsInSession().stream()
                    .filter(object -> locked.contains(type.key(object)))
                    .toList();
            return SessionInternals.refresh(session, stale).invoke(() -> markReadUnderLock(stale));
        });
    }

    /** Tells the write guard that these objects were read under the lock, so it need not check them before a write. */
    void markReadUnderLock(List<?> objects) {
        SessionInternals.guard(session).ifPresent(guard -> guard.markReadUnderLock(objects));
    }

    private Uni<List<EntityKey>> lockRows() {
        KeyShape id = type.id();
        HqlBuilder hql = new HqlBuilder();
        Mutiny.SelectionQuery<Object> rows;
        if (type.isTablePerClass()) {
            return lockEachTable();
        } else if (conditionsHoldUnderLock()) {
            rows = lockingQuery(hql, "select " + id.columns("this") + set.fromAndWhere(hql), "this", Object.class);
        } else {
            String text =
                    "select " + id.columns("row_") + " from " + type.persister().getRootEntityName() + " row_ where ("
                            + id.columns("row_") + ") in (select " + id.columns("this") + set.fromAndWhere(hql) + ")";
            rows = lockingQuery(hql, text, "row_", Object.class);
        }
        return rows.getResultList().map(found -> found.stream().map(id::ofRow).toList());
    }

    private <T> Mutiny.SelectionQuery<T> lockingQuery(HqlBuilder hql, String text, String alias, Class<T> result) {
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
                .chain(() -> new KeyQuery(session, set, type.id()).list())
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
        String select = id.isPlain()
                ? "select " + columns + " from " + table + " where " + id.sqlCondition(column)
                : "select position_ from " + table + id.sqlJoin(column);
        Mutiny.Query<Object> query =
                session.createNativeQuery(select + " order by " + columns + " for no key update" + suffix);
        List<Object[]> arrays = id.arrays(keys);
        for (int i = 0; i < arrays.size(); i++) {
            query.setParameter(i + 1, arrays.get(i));
        }
        Function<Object, EntityKey> keyOf =
                id.isPlain() ? id::ofRow : position -> keys.get(((Number) position).intValue() - 1);
        return query.getResultList().map(rows -> rows.stream().map(keyOf).toList());
    }

    private void requireTransaction() {
        if (session.currentTransaction() == null) {
            throw new IllegalStateException("Locking rows of " + type.name() + " needs a transaction");
        }
    }

    private List<Object> objectsInSession() {
        return SessionInternals.entities(session, type.javaType());
    }
}
