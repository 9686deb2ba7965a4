package io.quarkiverse.actions.runtime.run.change;

import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.input.field.EntityShape;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldAttribute;
import io.quarkiverse.actions.runtime.input.field.ObjectValues;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.query.TitleLoader;
import io.quarkiverse.actions.runtime.run.scope.AdminRegistry;
import io.quarkiverse.actions.runtime.security.Caller;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.hibernate.Hibernate;
import org.jspecify.annotations.Nullable;

/**
 * Loads what an edited object holds for the fields of a form, as far as the caller may see it. The number of queries
 * depends on the fields, and not on the number of rows.
 */
public final class StoredValueLoader {

    /** Some objects of an entity, and a path from them through embedded objects. */
    private record Origin(QuerySet<?> owners, String prefix) {}

    private final AdminRegistry admins;
    private final EntityRegistry entities;
    private final Caller caller;
    private final RowLock lock;

    /** By path, the related objects, members or children that are in the caller's scope, in the order of their keys. */
    private final Map<String, Map<Object, Integer>> visible = new HashMap<>();

    /** Related objects and child rows get the {@code lock}. None is ever skipped, which would pass for being out of scope. */
    public StoredValueLoader(AdminRegistry admins, EntityRegistry entities, Caller caller, RowLock lock) {
        this.admins = admins;
        this.entities = entities;
        this.caller = caller;
        this.lock = lock == RowLock.SKIP_LOCKED ? RowLock.NO_WAIT : lock;
    }

    /** Loads all that {@link #valueOf} reads from these objects. */
    public Uni<Void> load(List<Field> inputs, Class<?> entity, List<?> objects) {
        List<Field> structured = inputs.stream()
                .filter(field -> field.structure() != Structure.VALUE)
                .toList();
        return structured.isEmpty()
                ? Uni.createFrom().voidItem()
                : loadParts(structured, originOf(entity, objects), objects);
    }

    /** Loads the objects that the entity's own to-one inputs hold, so that a message can name them. */
    public Uni<Void> loadPickedBy(List<Field> inputs, Object object) {
        return Sequence.forEach(inputs, field -> loadPicked(field, List.of(object)));
    }

    private static Origin originOf(Class<?> entity, List<?> objects) {
        return new Origin(QuerySet.all(entity).among(objects), "");
    }

    private Uni<Void> loadParts(List<Field> fields, Origin origin, List<?> holders) {
        return Sequence.forEach(holders.isEmpty() ? List.<Field>of() : fields, field -> load(field, origin, holders));
    }

    private Uni<?> load(Field field, Origin origin, List<?> holders) {
        String path = origin.prefix() + field.name();
        List<Field> parts = field.shape().components();
        return switch (field.structure()) {
            case VALUE -> loadPicked(field, holders);
            case EMBEDDED -> loadParts(parts, new Origin(origin.owners(), path + "."), valuesOf(field, holders));
            case ELEMENTS ->
                initialize(field, origin, holders).chain(() -> loadParts(parts, origin, valuesOf(field, holders)));
            case MEMBERS ->
                loadVisible(field, origin, RowLock.NONE)
                        .call(() -> initialize(field, origin, holders))
                        .call(TitleLoader::load);
            case RELATED ->
                loadVisible(field, origin, lock)
                        .call(found -> loadParts(parts, originOf(targetOf(field), found), found));
            case CHILDREN ->
                // Locking rows that the session holds would read each again. The write guard checks those in one
                // statement.
                loadVisible(field, origin, isInitialized(field, holders) ? RowLock.NONE : lock)
                        .call(() -> initialize(field, origin, holders))
                        .call(found -> loadParts(parts, originOf(targetOf(field), found), found));
        };
    }

    /** Loads the objects of a to-one association, whose labels a form shows. */
    private Uni<?> loadPicked(Field field, List<?> holders) {
        List<Object> picked = field.shape() instanceof EntityShape ? valuesOf(field, holders) : List.of();
        return picked.isEmpty()
                ? Uni.createFrom().voidItem()
                : QuerySet.all(targetOf(field)).among(picked).list().call(TitleLoader::load);
    }

    private Uni<List<?>> loadVisible(Field field, Origin origin, RowLock rowLock) {
        IdentityHashMap<Object, Integer> positions = new IdentityHashMap<>();
        visible.put(field.requireAttribute().path(), positions);
        return admins.restrictToScope(origin.owners().related(origin.prefix() + field.name(), targetOf(field)), caller)
                .<List<?>>chain(rows -> rows.lock(rowLock).list())
                .invoke(found ->
                        found.forEach(object -> positions.put(AttributeAccess.identityOf(object), positions.size())));
    }

    private Uni<?> initialize(Field collection, Origin origin, List<?> holders) {
        return isInitialized(collection, holders)
                ? Uni.createFrom().voidItem()
                : origin.owners().fetch(origin.prefix() + collection.name()).list();
    }

    private static boolean isInitialized(Field collection, List<?> holders) {
        return holders.stream()
                .map(collection.requireAttribute().access()::read)
                .allMatch(Hibernate::isInitialized);
    }

    private static Class<?> targetOf(Field field) {
        return field.requireAttribute().mapping().target().orElseThrow();
    }

    private static List<Object> valuesOf(Field field, List<?> holders) {
        return holders.stream()
                .flatMap(holder ->
                        singleValues(field, field.requireAttribute().access().read(holder)))
                .toList();
    }

    /** The entries of a collection, without the gaps that an ordered one may have, or else the value itself. */
    static Stream<Object> singleValues(Field field, @Nullable Object value) {
        return field.structure().isCollection() && value instanceof Collection<?> entries
                ? entries.stream().flatMap(Stream::ofNullable)
                : Stream.ofNullable(value);
    }

    /** What an object holds for a field, in the form that parsing gives. Later changes to the object do not show in it. */
    public @Nullable Object valueOf(Field field, Object holder) {
        FieldAttribute attribute = field.requireAttribute();
        Object value = attribute.access().read(holder);
        if (field.structure().isCollection()) {
            Collection<Object> entries = lacksMembers(field, value)
                    ? new IncompleteSet()
                    : field.model().type().kind() == TypeModel.Kind.SET ? new LinkedHashSet<>() : new ArrayList<>();
            entriesOf(field, value).forEach(entries::add);
            return entries;
        } else if (value == null || field.structure() == Structure.VALUE || attribute.isValueObject()) {
            return value;
        }
        return field.structure() == Structure.RELATED && !isVisible(field, value)
                ? ObjectValues.hidden(value)
                : ObjectValues.stored(value, partsOf(field, value));
    }

    /** Whether a linked object is missing from a set, which holds an equal one in its place. */
    private boolean lacksMembers(Field field, @Nullable Object collection) {
        if (field.structure() != Structure.MEMBERS || !(collection instanceof Set<?> set)) {
            return false;
        }
        Set<Object> held = AttributeAccess.identitiesOf(set);
        return visible.getOrDefault(field.requireAttribute().path(), Map.of()).keySet().stream()
                .anyMatch(linked -> !held.contains(linked) && set.contains(linked));
    }

    private Stream<Object> entriesOf(Field field, @Nullable Object collection) {
        Stream<Object> entries = singleValues(field, collection);
        if (field.structure() == Structure.ELEMENTS) {
            return entries;
        }
        Map<Object, Integer> positions =
                visible.getOrDefault(field.requireAttribute().path(), Map.of());
        Set<Object> seen = AttributeAccess.identitiesOf(List.of());
        Stream<Object> shown = entries.filter(entry -> positions.containsKey(AttributeAccess.identityOf(entry))
                && (seen.add(AttributeAccess.identityOf(entry))
                        || field.requireAttribute().access().storesOrder()));
        if (!field.requireAttribute().access().hasOrder()) {
            shown = shown.sorted(Comparator.comparing(entry -> positions.get(AttributeAccess.identityOf(entry))));
        }
        return field.structure() == Structure.MEMBERS ? shown : shown.map(child -> row(field, child));
    }

    /** The related object of a new one is not stored, and so in no scope. */
    private boolean isVisible(Field field, Object related) {
        Map<Object, Integer> positions = visible.get(field.requireAttribute().path());
        return positions == null || positions.containsKey(AttributeAccess.identityOf(related));
    }

    private Object row(Field field, Object child) {
        Map<String, @Nullable Object> values = partsOf(field, child);
        values.put(ObjectValues.KEY, entities.type(targetOf(field)).key(child).text());
        return ObjectValues.stored(child, values);
    }

    private Map<String, @Nullable Object> partsOf(Field field, Object object) {
        Map<String, @Nullable Object> values = new LinkedHashMap<>();
        field.shape().components().forEach(part -> values.put(part.name(), valueOf(part, object)));
        return values;
    }

    /** Gives a field, and those inside it, the values that they keep unless the caller changes them. */
    public void prefill(Field field, Object object, boolean isNew) {
        Object value = isNew
                ? new StoredValueLoader(admins, entities, caller, lock).valueOf(field, object)
                : valueOf(field, object);
        prefillWith(field, value, isNew);
        if (!isNew) {
            hold(field, Stream.ofNullable(value).toList());
        }
    }

    private void prefillWith(Field field, @Nullable Object value, boolean isNew) {
        // The zero in a new object's number is Java's default, and must not satisfy a required field.
        if (isNew && field.model().required() && value instanceof Number number && number.doubleValue() == 0) {
            field.settings().forgetStoredValue();
        } else {
            field.settings().setStoredValue(value, !isNew);
        }
        if (field.structure() == Structure.VALUE || !(field.shape().single() instanceof RecordShape group)) {
            return;
        } else if (value != null && !field.structure().isCollection() && !isHidden(value)) {
            Map<String, @Nullable Object> members = group.membersOf(value);
            group.components().forEach(part -> prefillWith(part, members.get(part.name()), isNew));
        } else {
            prefillDefaults(field);
        }
    }

    /** The fields of a row, or of an object that is absent, start with what a new object has. */
    private void prefillDefaults(Field field) {
        AttributeAccess access = field.requireAttribute().access();
        Object blank = field.requireAttribute().mapping().target().isEmpty()
                ? access.newEmbedded()
                : access.canInstantiate() ? access.instantiate() : null;
        for (Field part : field.shape().components()) {
            if (blank != null) {
                prefill(part, blank, true);
            } else if (part.structure() != Structure.VALUE) {
                prefillWith(part, part.structure().isCollection() ? part.valueIfAbsent() : null, true);
            } else {
                part.settings().forgetStoredValue();
            }
        }
    }

    private static boolean isHidden(@Nullable Object value) {
        return value instanceof ObjectValues values && values.isHidden();
    }

    /** Takes the related objects that the caller may not see off the form, once it is prefilled. */
    public static void removeHidden(Field field) {
        if (isHidden(field.settings().storedValue())) {
            field.settings().remove();
        }
        field.shape().components().forEach(StoredValueLoader::removeHidden);
    }

    private static void hold(Field field, List<Object> values) {
        List<Object> singles =
                values.stream().flatMap(value -> singleValues(field, value)).toList();
        if (field.structure() == Structure.VALUE || !(field.shape().single() instanceof RecordShape group)) {
            field.settings().setHeldValues(singles);
            return;
        }
        List<Map<String, @Nullable Object>> objects =
                singles.stream().map(group::membersOf).toList();
        for (Field part : group.components()) {
            hold(
                    part,
                    objects.stream()
                            .flatMap(members -> Stream.ofNullable(members.get(part.name())))
                            .toList());
        }
    }
}
