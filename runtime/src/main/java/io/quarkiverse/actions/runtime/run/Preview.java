package io.quarkiverse.actions.runtime.run;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.runtime.async.Sequence;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.QuerySet;
import io.quarkiverse.actions.runtime.input.MaskedInput;
import io.quarkiverse.actions.runtime.input.ValueFormatter;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.Texts;
import io.smallrye.mutiny.Uni;
import java.time.temporal.TemporalAccessor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a run that is rolled back does to the attributes of its selected objects. */
public final class Preview {

    /** An attribute with its values as text. That of a secret is masked. */
    public record Change(
            String attribute,
            @Nullable String before,
            @Nullable String after) {}

    /** What happens to one object. */
    public record Effect(String key, String label, boolean deleted, List<Change> changes) {}

    private record Reference(Class<?> entity, EntityKey key) {}

    private record Snapshot(String key, String label, List<@Nullable Object> values) {}

    private final List<Attribute> attributes;
    private final ValueFormatter formatter;
    private final int total;
    private final List<Effect> effects = new ArrayList<>();
    private final Map<EntityKey, Snapshot> before = new LinkedHashMap<>();
    private final Map<Reference, String> labels = new HashMap<>();
    private List<Problem> errors = List.of();
    private int sampled;

    Preview(List<Attribute> attributes, ValueFormatter formatter, int total) {
        this.attributes = attributes;
        this.formatter = formatter;
        this.total = total;
    }

    /** The size of the whole selection. */
    public int total() {
        return total;
    }

    /** How many of its objects the run was made on. */
    public int sampled() {
        return sampled;
    }

    /** Says whether it was made on all the objects, or on a sample. */
    public String scope(Texts texts) {
        return sampled < total ? texts.get("preview.sample", sampled, total) : texts.get("preview.all");
    }

    public List<Effect> effects() {
        return effects;
    }

    /** The problems of objects that would be skipped, or that would fail under {@link Bulk#EACH}. */
    public List<Problem> errors() {
        return errors;
    }

    Preview of(Run run) {
        sampled = run.keys().size();
        errors = run.outcome().errors();
        return this;
    }

    /** Call it once the objects are locked, and before anything has changed them. */
    Uni<?> note(Selection selection) {
        EntityType<?> type = selection.lookup().type();
        before.clear();
        return (selection.loaded() != null
                        ? Uni.createFrom().item(selection)
                        : selection.load(selection.keys(), formatter.texts()))
                .invoke(found -> requireNonNull(found.loaded())
                        .forEach(object -> before.put(
                                type.key(object),
                                new Snapshot(
                                        selection.lookup().key(object).text(), type.label(object), valuesOf(object)))));
    }

    /** Reads the rows afresh, so that what a statement, a trigger or a column's precision made of them shows too. */
    Uni<?> compare(Run run) {
        EntityType<?> type = run.authorized().plan().entity().orElseThrow();
        Map<EntityKey, List<@Nullable Object>> after = new HashMap<>();
        MaskedInput secrets = run.maskedInput();
        return run.unit()
                .flush()
                .invoke(run.unit()::clear)
                .chain(() -> QuerySet.all(type.javaType())
                        .withKeys(List.copyOf(before.keySet()))
                        .list())
                .invoke(objects -> objects.forEach(object -> after.put(type.key(object), valuesOf(object))))
                .call(() -> Sequence.forEach(changedReferences(after), this::label))
                .invoke(() -> before.forEach((id, old) -> effects.add(effect(old, after.get(id), secrets))));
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

    private Effect effect(Snapshot old, @Nullable List<@Nullable Object> values, MaskedInput secrets) {
        return new Effect(
                old.key(),
                old.label(),
                values == null,
                values == null
                        ? List.of()
                        : changed(old, values)
                                .mapToObj(i -> change(
                                        attributes.get(i), text(old.values().get(i)), text(values.get(i)), secrets))
                                .toList());
    }

    private static Change change(Attribute attribute, @Nullable String old, @Nullable String now, MaskedInput secrets) {
        String path = attribute.path();
        boolean secret = attribute.isPassword()
                || Names.looksSecret(path)
                || (now != null && !secrets.scrub(now).equals(now));
        return secret ? new Change(path, ValueFormatter.MASK, ValueFormatter.MASK) : new Change(path, old, now);
    }

    private @Nullable String text(@Nullable Object value) {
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
                    value == null || value instanceof TemporalAccessor
                            ? value
                            : target.isPresent()
                                    ? new Reference(
                                            target.get(),
                                            formatter
                                                    .entities()
                                                    .type(target.get())
                                                    .key(value))
                                    : value instanceof byte[] bytes
                                            ? bytes.clone()
                                            : value instanceof Object[] array
                                                    ? formatter.of(Arrays.asList(array))
                                                    : formatter.of(value));
        }
        return values;
    }
}
