package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.column.TableCatalog;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.entity.DerivedId;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldAttribute;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.state.Failures;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.EntityExistsException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.hibernate.NonUniqueObjectException;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/**
 * Writes the inputs for embedded objects, related objects and collections into one created or edited object. New rows are
 * persisted only after the action's method, which may still have to complete them.
 */
public final class StructureWriter {

    private static final int BATCH_SIZE = 500;

    private final Run run;
    private final ConstraintChecker constraints;

    /**
     * A child row that is yet to be persisted.
     *
     * @param pendingId its id, if that can be completed only once its parent is persisted
     * @param listed whether its parent's collection has taken it
     */
    private record NewRow(
            FieldPath path,
            Object child,
            @Nullable DerivedId pendingId,
            Collection<Object> collection,
            boolean listed) {}

    /** The new child rows, outer ones first. */
    private final List<NewRow> newRows = new ArrayList<>();

    /** Work on the links of objects that must be stored first. */
    private final List<Function<LinkWriter, Uni<?>>> newLinks = new ArrayList<>();

    public StructureWriter(Run run, ConstraintChecker constraints) {
        this.run = run;
        this.constraints = constraints;
    }

    /**
     * Deletes child rows and changes the links of stored objects. It comes before any other change, so that a new row can
     * take over a unique value from a deleted one.
     */
    public Uni<Void> writeStored(
            Object object,
            Map<Field, @Nullable Object> values,
            Function<Field, @Nullable Object> stored,
            TableCatalog tables) {
        if (values.keySet().stream().allMatch(field -> values.get(field) == stored.apply(field))) {
            return Uni.createFrom().voidItem();
        }
        return inBatches((session, links) -> Sequence.forEach(
                List.copyOf(values.keySet()),
                field -> new StoredRowWriter(run, session, links, new RewriteCheck(run, tables))
                        .write(field, field.path(), object, object, stored.apply(field), values.get(field))));
    }

    /** Sets one attribute of an entity in memory. {@code before} is what the field had for it. */
    public void write(
            Field field,
            FieldPath path,
            Object entity,
            boolean isNew,
            @Nullable Object before,
            @Nullable Object given) {
        AttributeAccess access = field.requireAttribute().access();
        Object current = access.read(entity);
        Object value = valueFor(new Change(field, path, entity, isNew, before, given), current);
        if (value != current) {
            access.write(entity, value);
        }
    }

    /** {@code owner} is the nearest entity, and {@code isNew} says that the object that holds the attribute is not stored yet. */
    private record Change(
            Field field,
            FieldPath path,
            Object owner,
            boolean isNew,
            @Nullable Object before,
            @Nullable Object given) {

        AttributeAccess access() {
            return field.requireAttribute().access();
        }

        List<Object> givenEntries() {
            return StoredValueLoader.singleValues(field, given).toList();
        }
    }

    private @Nullable Object valueFor(Change change, @Nullable Object current) {
        Field field = change.field();
        if (field.structure() == Structure.VALUE
                || (field.structure() == Structure.EMBEDDED
                        && field.requireAttribute().isValueObject())) {
            return change.given();
        } else if (field.structure().isCollection()) {
            return collection(change, current);
        }
        ObjectValues values = ObjectValues.of(change.given());
        if (field.structure() == Structure.EMBEDDED) {
            return embedded(change, values, current);
        }
        Object related = current == null ? change.access().instantiate() : current;
        if (current == null || change.isNew()) {
            change.access().setOtherSide(related, change.owner());
        }
        writeParts(field, change.path(), related, current == null || change.isNew(), values);
        if (current == null) {
            derivedIdOf(field).ifPresent(id -> id.fillIn(related));
        }
        return related;
    }

    private void writeParts(Field field, FieldPath path, Object entity, boolean isNew, ObjectValues values) {
        for (Field part : field.shape().components()) {
            if (values.isChanged(part.name())) {
                write(
                        part,
                        path.child(part.name()),
                        entity,
                        isNew,
                        values.before(part.name()),
                        values.get(part.name()));
            }
        }
    }

    private Object embedded(Change change, ObjectValues values, @Nullable Object current) {
        Map<String, @Nullable Object> replaced = new HashMap<>();
        for (Field part : change.field().shape().components()) {
            String name = part.name();
            if (values.isChanged(name)) {
                Object old = current == null
                        ? null
                        : part.requireAttribute().access().read(current);
                Object value = valueFor(
                        new Change(
                                part,
                                change.path().child(name),
                                change.owner(),
                                change.isNew() || current == null,
                                values.before(name),
                                values.get(name)),
                        old);
                if (value != old || current == null) {
                    replaced.put(name, value);
                }
            }
        }
        return current != null && replaced.isEmpty() ? current : change.access().withParts(current, replaced);
    }

    @SuppressWarnings("unchecked")
    private Object collection(Change change, @Nullable Object current) {
        // The collection of a new object may be one that cannot be changed.
        Collection<Object> collection =
                current == null || change.isNew() ? change.access().newCollection() : (Collection<Object>) current;
        switch (change.field().structure()) {
            case CHILDREN -> children(change, collection, current);
            case MEMBERS -> members(change, collection);
            default -> replace(change.access(), collection, change.givenEntries());
        }
        return collection;
    }

    /** Hibernate compares with its snapshot, so it writes only what differs, as far as the mapping allows. */
    private static void replace(AttributeAccess access, Collection<Object> collection, List<Object> entries) {
        if (!access.holdsSame(new ArrayList<>(collection), entries)) {
            collection.removeIf(entry -> true);
            collection.addAll(entries);
        }
    }

    private void members(Change change, Collection<Object> collection) {
        AttributeAccess access = change.access();
        List<Object> given = change.givenEntries();
        if (change.isNew()) {
            collection.addAll(given);
            newLinks.add(links -> access.collection().isInverse()
                    ? links.write(access, change.owner(), null, List.of(), given)
                    : Uni.createFrom()
                            .voidItem()
                            .invoke(() -> links.updateOtherSide(access, change.owner(), List.of(), given)));
        } else if (!LinkWriter.canWrite(access)) {
            List<Object> before = StoredValueLoader.singleValues(change.field(), change.before())
                    .toList();
            replace(access, collection, StoredRowWriter.aroundHidden(collection, before, given));
            newLinks.add(links -> Uni.createFrom()
                    .voidItem()
                    .invoke(() -> links.updateOtherSide(
                            access, change.owner(), StoredRowWriter.without(before, given), given)));
        }
    }

    private void children(Change change, Collection<Object> collection, @Nullable Object current) {
        AttributeAccess access = change.access();
        if (change.isNew()) {
            StoredValueLoader.singleValues(change.field(), current).forEach(collection::add);
        }
        List<Object> rows = change.givenEntries();
        List<Object> added = new ArrayList<>();
        Optional<DerivedId> derivedId = derivedIdOf(change.field());
        for (int i = 0; i < rows.size(); i++) {
            ObjectValues row = ObjectValues.of(rows.get(i));
            Object stored = row.object();
            FieldPath path = change.path().element(i);
            if (stored == null) {
                Object child = access.instantiate();
                access.setOtherSide(child, change.owner());
                int position = newRows.size();
                writeParts(change.field(), path, child, true, row);
                derivedId.ifPresent(id -> id.fillIn(child));
                added.add(child);
                // A set drops a row that equals another. Only a row that refers to its parent is linked all the same.
                boolean listed = collection.add(child);
                if (!listed && !access.collection().isInverse()) {
                    throw rowExists(path, null);
                }
                newRows.add(
                        position,
                        new NewRow(path, child, change.isNew() ? derivedId.orElse(null) : null, collection, listed));
            } else if (!row.isDeleted()) {
                writeParts(change.field(), path, stored, false, row);
            }
        }
        FieldAttribute attribute = change.field().requireAttribute();
        Failures.rejectIfAny(
                constraints.checkAttribute(attribute.owner(), change.field().name(), collection, run.texts()).stream()
                        .map(problem ->
                                new Problem(null, null, change.path().text(), problem.code(), problem.message()))
                        .toList());
        if (!change.isNew() && !added.isEmpty() && !access.collection().isOneToMany() && LinkWriter.canWrite(access)) {
            LinkWriter.takeAsStored(collection);
            newLinks.add(links -> links.write(
                    access,
                    change.owner(),
                    collection,
                    List.of(),
                    StoredRowWriter.without(added, StoredRowWriter.without(added, collection))));
        }
    }

    private static Optional<DerivedId> derivedIdOf(Field field) {
        return EntityRegistry.current()
                .type(((RecordShape) field.shape().single()).type())
                .derivedId();
    }

    /** Persists the object if it is new, and the new rows, and then writes the links that had to wait for them. */
    public Uni<Void> persist(@Nullable Object created) {
        // The action's method may have taken a row out again.
        IdentityHashMap<Collection<Object>, Set<Object>> contents = new IdentityHashMap<>();
        List<NewRow> rows = newRows.stream()
                .filter(row -> !row.listed()
                        || contents.computeIfAbsent(row.collection(), AttributeAccess::identitiesOf)
                                .contains(row.child()))
                .toList();
        List<Function<LinkWriter, Uni<?>>> links = List.copyOf(newLinks);
        newRows.clear();
        newLinks.clear();
        // A cascade would persist these before their ids are complete.
        rows.stream()
                .filter(row -> row.pendingId() != null)
                .forEach(row -> row.collection().removeIf(each -> each == row.child()));
        Uni<Void> first = created == null ? Uni.createFrom().voidItem() : persistCreated(created);
        if (rows.isEmpty() && links.isEmpty()) {
            return first;
        }
        return reportingDuplicate(
                        first,
                        rows.isEmpty() ? FieldPath.EMPTY : rows.get(0).path().withoutLastIndex())
                .chain(() -> Sequence.forEach(
                        rows, row -> reportingDuplicate(Uni.createFrom().deferred(() -> persistRow(row)), row.path())))
                .chain(() -> inBatches((session, writer) -> Sequence.forEach(links, work -> work.apply(writer))));
    }

    private Uni<Void> persistCreated(Object object) {
        EntityRegistry.current().type(object.getClass()).derivedId().ifPresent(id -> id.fillIn(object));
        return run.unitOfWork().persist(object);
    }

    private Uni<Void> persistRow(NewRow row) {
        if (row.pendingId() != null) {
            row.pendingId().fillIn(row.child());
            row.collection().add(row.child());
        }
        return run.unitOfWork().persist(row.child());
    }

    private Uni<Void> reportingDuplicate(Uni<Void> persisting, FieldPath path) {
        return persisting
                .onFailure(failure ->
                        failure instanceof EntityExistsException || failure instanceof NonUniqueObjectException)
                .transform(failure -> rowExists(path, failure));
    }

    private Rejection rowExists(FieldPath path, @Nullable Throwable cause) {
        return new Rejection(
                List.of(run.texts().problem(path.text(), ProblemCodes.CONFLICT, "edit.row-exists")), cause);
    }

    /** Flushes the session, and then does work whose statements are sent in batches. */
    private Uni<Void> inBatches(BiFunction<Mutiny.Session, LinkWriter, Uni<Void>> work) {
        UnitOfWork unit = run.unitOfWork();
        return Panache.getSession()
                .chain(session -> unit.inBatches(
                        BATCH_SIZE,
                        () -> unit.flush().chain(() -> work.apply(session, new LinkWriter(session, unit)))));
    }
}
