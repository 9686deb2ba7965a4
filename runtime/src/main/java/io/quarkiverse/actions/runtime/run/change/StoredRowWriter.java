package io.quarkiverse.actions.runtime.run.change;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.run.state.Run;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.transaction.DatabaseFailures;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.hibernate.reactive.mutiny.Mutiny;
import org.jspecify.annotations.Nullable;

/** Deletes the child rows that a call asks to, and changes the members of stored objects, at any depth of an input. */
record StoredRowWriter(Run run, Mutiny.Session session, LinkWriter links, RewriteCheck rewrites) {

    /** {@code owner} is the nearest entity, and {@code holder} is that or the embedded object which has the attribute. */
    Uni<?> write(
            Field field, FieldPath path, Object owner, Object holder, @Nullable Object before, @Nullable Object given) {
        if (given == before || field.structure() == Structure.VALUE) {
            return Uni.createFrom().voidItem();
        } else if (given instanceof ObjectValues values) {
            return writeParts(field, path, owner, values);
        }
        AttributeAccess access = field.requireAttribute().access();
        List<Object> entries = StoredValueLoader.singleValues(field, given).toList();
        List<Object> old = StoredValueLoader.singleValues(field, before).toList();
        if (before instanceof IncompleteSet) {
            throw Rejection.of(
                    List.of(run.texts().problem(path.text(), ProblemCodes.NOT_ALLOWED, "edit.equal-stored")));
        } else if (field.structure() == Structure.ELEMENTS) {
            return rewrites.check(access, path, old, entries);
        } else if (field.structure() == Structure.MEMBERS && !LinkWriter.canWrite(access)) {
            List<Object> all = new ArrayList<>(collectionOf(access, holder));
            return rewrites.check(access, path, all, aroundHidden(all, old, entries));
        } else if (field.structure() == Structure.MEMBERS) {
            Collection<Object> collection = collectionOf(access, holder);
            return links.write(access, owner, collection, without(old, entries), without(entries, collection));
        } else if (field.structure() != Structure.CHILDREN) {
            return Uni.createFrom().voidItem();
        }
        List<ObjectValues> rows = entries.stream().map(ObjectValues::of).toList();
        return delete(
                        access,
                        path,
                        owner,
                        holder,
                        rows.stream()
                                .filter(ObjectValues::isDeleted)
                                .map(row -> requireNonNull(row.object()))
                                .toList())
                .chain(() -> Sequence.times(rows.size(), i -> writeParts(field, path.element(i), owner, rows.get(i))));
    }

    private Uni<?> writeParts(Field field, FieldPath path, Object outer, ObjectValues values) {
        Object holder = values.object();
        if (holder == null || values.isDeleted() || values.isUnchanged()) {
            return Uni.createFrom().voidItem();
        }
        Object owner = field.structure() == Structure.EMBEDDED ? outer : holder;
        return Sequence.forEach(
                field.shape().components(),
                part -> write(
                        part,
                        path.child(part.name()),
                        owner,
                        holder,
                        values.before(part.name()),
                        values.get(part.name())));
    }

    /** A row is deleted whether or not the association removes orphans. */
    private Uni<Void> delete(
            AttributeAccess access, FieldPath path, Object owner, Object holder, List<Object> children) {
        if (children.isEmpty()) {
            return Uni.createFrom().voidItem();
        }
        Collection<Object> collection = collectionOf(access, holder);
        Uni<Void> unlinked = access.collection().isInverse() || !LinkWriter.canWrite(access)
                ? Uni.createFrom().voidItem().invoke(() -> LinkWriter.change(collection, children, List.of()))
                : links.write(access, owner, collection, children, List.of());
        // Hibernate Reactive fails if it finds an orphan that has been removed already, so orphans go first.
        return unlinked.chain(run.unitOfWork()::flush)
                .chain(() -> Sequence.forEach(
                        children.stream().filter(session::contains).toList(), session::remove))
                .chain(run.unitOfWork()::flush)
                .onFailure(DatabaseFailures::isStillReferenced)
                .transform(failure -> stillReferenced(path, failure))
                .invoke(() -> {
                    // Another loaded object that cascades to a row takes its removal back.
                    if (children.stream().anyMatch(session::contains)) {
                        throw stillReferenced(path, null);
                    }
                });
    }

    private Rejection stillReferenced(FieldPath path, @Nullable Throwable cause) {
        return new Rejection(
                List.of(run.texts().problem(path.text(), ProblemCodes.CONFLICT, "delete.referenced")), cause);
    }

    @SuppressWarnings("unchecked")
    private static Collection<Object> collectionOf(AttributeAccess access, Object holder) {
        return (Collection<Object>) requireNonNull(access.read(holder));
    }

    /** The given members take the places of the visible ones, and the hidden ones stay among them. */
    static List<Object> aroundHidden(Collection<Object> current, List<Object> shown, List<Object> given) {
        Set<Object> visible = AttributeAccess.identitiesOf(shown);
        Iterator<Object> next = given.iterator();
        List<Object> merged = new ArrayList<>();
        for (Object member : current) {
            if (member != null && !visible.contains(AttributeAccess.identityOf(member))) {
                merged.add(member);
            } else if (next.hasNext()) {
                merged.add(next.next());
            }
        }
        next.forEachRemaining(merged::add);
        return merged;
    }

    /** The entities that are not among the others. */
    static List<Object> without(List<Object> entities, Collection<Object> others) {
        Set<Object> excluded = AttributeAccess.identitiesOf(others);
        return entities.stream()
                .filter(entity -> !excluded.contains(AttributeAccess.identityOf(entity)))
                .toList();
    }
}
