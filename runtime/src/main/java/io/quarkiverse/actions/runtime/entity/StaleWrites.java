package io.quarkiverse.actions.runtime.entity;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.RowLock;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hibernate.FlushMode;
import org.hibernate.LockMode;
import org.hibernate.StaleObjectStateException;
import org.hibernate.bytecode.enhance.spi.LazyPropertyInitializer;
import org.hibernate.engine.spi.EntityEntry;
import org.hibernate.engine.spi.Status;
import org.hibernate.metamodel.mapping.AttributeMapping;
import org.hibernate.metamodel.mapping.BasicValuedModelPart;
import org.hibernate.metamodel.mapping.EmbeddableValuedModelPart;
import org.hibernate.metamodel.mapping.ForeignKeyDescriptor;
import org.hibernate.metamodel.mapping.internal.ToOneAttributeMapping;
import org.hibernate.persister.entity.EntityPersister;
import org.hibernate.reactive.mutiny.Mutiny;
import org.hibernate.type.descriptor.java.JavaType;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a flush from undoing another transaction's work. Hibernate writes every column of a changed object, so one that
 * was read without a lock and has no version would overwrite what was committed since. Such objects are locked and
 * compared with their rows first, and a difference is a conflict.
 */
final class StaleWrites {

    private final Mutiny.Session session;
    private final Map<EntityType<?>, List<Changed>> changed = new TreeMap<>(Comparator.comparing(EntityType::hqlName));

    private record Changed(Object object, EntityEntry entry, BitSet written) {}

    /** One column to compare: its HQL, its attribute's position, and how to get its value from that attribute's. */
    private record Column(String hql, int position, UnaryOperator<@Nullable Object> reader, JavaType<?> type) {}

    private StaleWrites(Mutiny.Session session) {
        this.session = session;
    }

    /** Checks the changed objects of a session, other than the {@code exempt} ones. Call it before a flush. */
    static Uni<Void> refuse(Mutiny.Session session, Predicate<Object> exempt) {
        StaleWrites check = new StaleWrites(session);
        if (session.currentTransaction() != null) {
            SessionContents.entries(session)
                    .filter(held -> !exempt.test(held.getKey()))
                    .forEach(held -> check.note(held.getKey(), held.getValue()));
        }
        if (check.changed.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        FlushMode mode = session.getFlushMode();
        session.setFlushMode(FlushMode.MANUAL);
        return Sequence.forEach(
                        List.copyOf(check.changed.entrySet()), group -> check.compare(group.getKey(), group.getValue()))
                .eventually(() -> {
                    session.setFlushMode(mode);
                });
    }

    private void note(Object object, EntityEntry entry) {
        EntityPersister persister = entry.getPersister();
        boolean exposed = entry.getStatus() == Status.MANAGED
                && entry.isExistsInDatabase()
                && entry.getLoadedState() != null
                && entry.getLockMode().lessThan(LockMode.UPGRADE_NOWAIT)
                && !persister.isVersioned();
        int[] dirty = exposed && entry.requiresDirtyCheck(object)
                ? persister.findDirty(
                        persister.getValues(object),
                        entry.getLoadedState(),
                        object,
                        SessionContents.internals(session).getSharedContract())
                : null;
        EntityType<?> type = Entities.current().typeOf(object).orElseThrow();
        if (dirty != null && type.hasSupportedKey()) {
            BitSet written = new BitSet();
            Arrays.stream(dirty).forEach(written::set);
            if (!persister.isDynamicUpdate()) {
                written.set(0, entry.getLoadedState().length);
            }
            changed.computeIfAbsent(type, key -> new ArrayList<>()).add(new Changed(object, entry, written));
        }
    }

    private Uni<?> compare(EntityType<?> type, List<Changed> objects) {
        Map<Key, Changed> byKey = new HashMap<>();
        objects.forEach(each -> byKey.put(type.key(each.object()), each));
        QuerySet<?> rows = QuerySet.all(type.javaType()).withKeys(List.copyOf(byKey.keySet()));
        List<Column> columns = new ArrayList<>();
        type.persister()
                .forEachAttributeMapping(attribute ->
                        addColumns(attribute, "this.", attribute.getStateArrayPosition(), value -> value, columns));
        int width = type.id().parts().size();
        Hql hql = new Hql();
        String text = "select " + type.id().columns("this")
                + columns.stream().map(column -> ", " + column.hql()).collect(joining()) + rows.from(hql);
        return new RowLocker<>(rows.lock(RowLock.WAIT), session)
                .lockRows()
                .chain(() -> hql.select(session, text, Object[].class).getResultList())
                .invoke(found -> {
                    for (Object[] row : found) {
                        Changed each = requireNonNull(byKey.get(type.id().ofRow(Arrays.copyOf(row, width))));
                        if (IntStream.range(0, columns.size())
                                .anyMatch(i -> differs(columns.get(i), each, row[width + i]))) {
                            throw new StaleObjectStateException(
                                    type.hqlName(), each.entry().getId());
                        }
                    }
                });
    }

    private static boolean differs(Column column, Changed each, @Nullable Object stored) {
        Object loaded = each.entry().getLoadedState()[column.position()];
        return each.written().get(column.position())
                && loaded != LazyPropertyInitializer.UNFETCHED_PROPERTY
                && !areEqual(column.type(), column.reader().apply(loaded), stored);
    }

    private static <T> boolean areEqual(JavaType<T> type, @Nullable Object a, @Nullable Object b) {
        return type.areEqual(
                type.getJavaTypeClass().cast(a), type.getJavaTypeClass().cast(b));
    }

    /** Mutable values, such as JSON, are left out: two equal ones need not compare as equal. */
    private static void addColumns(
            AttributeMapping attribute,
            String prefix,
            int position,
            UnaryOperator<@Nullable Object> reader,
            List<Column> columns) {
        String path = prefix + attribute.getAttributeName();
        if (attribute instanceof BasicValuedModelPart basic) {
            if (basic.isUpdateable()
                    && !basic.isFormula()
                    && !basic.isLob()
                    && !attribute.getAttributeMetadata().getMutabilityPlan().isMutable()) {
                columns.add(new Column(path, position, reader, basic.getJavaType()));
            }
        } else if (attribute instanceof EmbeddableValuedModelPart embedded) {
            embedded.getEmbeddableTypeDescriptor()
                    .forEachAttributeMapping(part -> addColumns(
                            part,
                            path + ".",
                            position,
                            reader.andThen(whole -> whole == null ? null : part.getValue(whole))::apply,
                            columns));
        } else if (attribute instanceof ToOneAttributeMapping toOne
                && toOne.getSideNature() == ForeignKeyDescriptor.Nature.KEY
                && toOne.isReferenceToPrimaryKey()
                && !toOne.hasNotFoundAction()
                && toOne.getEntityMappingType().getIdentifierMapping() instanceof BasicValuedModelPart id) {
            UnaryOperator<@Nullable Object> idReader = reader.andThen(target -> target == null
                    ? null
                    : toOne.getEntityMappingType().getIdentifierMapping().getIdentifier(target))::apply;
            columns.add(new Column(
                    path + "."
                            + toOne.getEntityMappingType()
                                    .getIdentifierMapping()
                                    .getAttributeName(),
                    position,
                    idReader,
                    id.getJavaType()));
        }
    }
}
