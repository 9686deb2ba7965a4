package io.quarkiverse.actions.runtime.run.state;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.input.parse.MaskedInput;
import io.quarkiverse.actions.runtime.input.type.ValueFormatter;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.transaction.UnitOfWork;
import io.smallrye.mutiny.Uni;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares the selected objects before and after a run that is then rolled back. */
public final class PreviewBuilder {

    private record Reference(Class<?> entity, EntityKey key) {}

    private record Snapshot(String key, String label, List<@Nullable Object> values) {}

    private final EntityType<?> type;
    private final List<Attribute> attributes;
    private final ValueFormatter formatter;
    private final int total;
    private final List<Preview.Effect> effects = new ArrayList<>();
    private final Map<EntityKey, Snapshot> before = new LinkedHashMap<>();
    private final Map<EntityKey, Function<Object, Uni<List<Preview.Change>>>> watched = new HashMap<>();
    private final Map<EntityKey, List<Preview.Change>> furtherChanges = new HashMap<>();
    private final Map<Reference, String> labels = new HashMap<>();

    public PreviewBuilder(EntityType<?> type, List<Attribute> attributes, ValueFormatter formatter, int total) {
        this.type = type;
        this.attributes = attributes;
        this.formatter = formatter;
        this.total = total;
    }

    public Preview build(int sampled, List<Problem> errors, List<String> notices) {
        Texts texts = formatter.texts();
        String scope = sampled < total
                ? texts.get("preview.sample", sampled, total, type.counted(total, texts))
                : texts.get("preview.all");
        return new Preview(total, sampled, scope, effects, errors, notices);
    }

    /** Adds changes outside an object's own rows. {@code changes} gets the object as it is read again after the run. */
    public void watch(Object object, Function<Object, Uni<List<Preview.Change>>> changes) {
        watched.put(type.key(object), changes);
    }

    private Uni<?> compareWatched(Object reloaded) {
        EntityKey id = type.key(reloaded);
        Function<Object, Uni<List<Preview.Change>>> changes = watched.get(id);
        return changes == null
                ? Uni.createFrom().voidItem()
                : changes.apply(reloaded).invoke(found -> furtherChanges.put(id, found));
    }

    /** Call it once the objects are locked, and before anything has changed them. */
    Uni<?> snapshot(Selection selection) {
        before.clear();
        return (selection.loaded() != null
                        ? Uni.createFrom().item(selection)
                        : selection.load(selection.keys(), formatter.texts()))
                .invoke(found -> requireNonNull(found.loaded())
                        .forEach(object -> before.put(
                                type.key(object),
                                new Snapshot(
                                        selection.lookup().key(object).text(),
                                        type.label(object, formatter.texts()),
                                        valuesOf(object)))));
    }

    /** Reads the rows again, so that the effects of a statement, a trigger or a column's precision show too. */
    Uni<?> compare(UnitOfWork unit, MaskedInput secrets) {
        Map<EntityKey, List<@Nullable Object>> after = new HashMap<>();
        return unit.flush()
                .invoke(unit::clear)
                .chain(() -> QuerySet.all(type.javaType())
                        .withKeys(List.copyOf(before.keySet()))
                        .list())
                .invoke(objects -> objects.forEach(object -> after.put(type.key(object), valuesOf(object))))
                .call(objects -> Sequence.forEach(objects, this::compareWatched))
                .call(() -> Sequence.forEach(changedReferences(after), this::label))
                .invoke(() -> before.forEach((id, old) -> effects.add(effect(id, old, after.get(id), secrets))));
    }

    private List<Reference> changedReferences(Map<EntityKey, List<@Nullable Object>> after) {
        List<Reference> references = new ArrayList<>();
        after.forEach((id, values) -> changed(requireNonNull(before.get(id)), values)
                .forEach(i -> Stream.of(requireNonNull(before.get(id)).values().get(i), values.get(i))
                        .filter(Reference.class::isInstance)
                        .map(Reference.class::cast)
                        .forEach(references::add)));
        return references.stream()
                .distinct()
                .filter(reference -> !labels.containsKey(reference))
                .toList();
    }

    private Uni<?> label(Reference reference) {
        return QuerySet.all(reference.entity())
                .withKeys(List.of(reference.key()))
                .list()
                .invoke(found -> found.forEach(object -> labels.put(reference, formatter.of(object))));
    }

    private IntStream changed(Snapshot old, List<@Nullable Object> values) {
        return IntStream.range(0, attributes.size())
                .filter(i -> !Objects.deepEquals(old.values().get(i), values.get(i)));
    }

    private Preview.Effect effect(
            EntityKey id, Snapshot old, @Nullable List<@Nullable Object> values, MaskedInput secrets) {
        return new Preview.Effect(
                old.key(),
                old.label(),
                values == null,
                values == null
                        ? List.of()
                        : Stream.concat(
                                        changed(old, values)
                                                .mapToObj(i -> change(
                                                        attributes.get(i),
                                                        format(old.values().get(i)),
                                                        format(values.get(i)),
                                                        secrets)),
                                        furtherChanges.getOrDefault(id, List.of()).stream()
                                                .map(change -> change(
                                                        change.attribute(),
                                                        false,
                                                        change.before(),
                                                        change.after(),
                                                        secrets)))
                                .toList());
    }

    private static Preview.Change change(
            Attribute attribute, @Nullable String old, @Nullable String now, MaskedInput secrets) {
        return change(attribute.path(), attribute.isPassword(), old, now, secrets);
    }

    private static Preview.Change change(
            String path, boolean password, @Nullable String old, @Nullable String now, MaskedInput secrets) {
        boolean secret = password
                || Names.looksSecret(path)
                || (now != null && !secrets.scrub(now).equals(now));
        return secret
                ? new Preview.Change(path, ValueFormatter.MASK, ValueFormatter.MASK)
                : new Preview.Change(path, old, now);
    }

    private @Nullable String format(@Nullable Object value) {
        return value instanceof Reference reference
                ? labels.getOrDefault(reference, reference.key().text())
                : value == null ? null : formatter.of(value);
    }

    /** A value that the body could change in place is kept as a copy, or as its text. */
    private List<@Nullable Object> valuesOf(Object object) {
        List<@Nullable Object> values = new ArrayList<>();
        for (Attribute attribute : attributes) {
            Object value = attribute.read(object);
            Optional<Class<?>> target = attribute.target();
            values.add(
                    value != null && target.isPresent()
                            ? new Reference(
                                    target.get(),
                                    formatter.entities().type(target.get()).key(value))
                            : formatter.snapshot(attribute, value));
        }
        return values;
    }
}
