package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.RecordAccessor;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A record, which callers send as an object of its components.
 *
 * @param type its class
 * @param components its components
 * @param attribute null for a record; otherwise it describes an embedded or related object, or a row of a collection
 */
public record RecordShape(
        Class<?> type, List<Field> components, @Nullable FieldAttribute attribute) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        Map<?, ?> members = type.isInstance(raw) ? membersOf(raw) : raw instanceof Map<?, ?> map ? map : null;
        if (members == null) {
            String names = components.stream().map(Field::name).collect(joining(", "));
            return context.reject(path, ProblemCodes.INVALID, "input.record", names);
        }
        context.reportUnknown(
                members.keySet(), components.stream().map(Field::name).toList(), path);
        List<Supplier<@Nullable Object>> values = new ArrayList<>();
        for (Field component : components) {
            int errorsBefore = context.errorCount();
            Supplier<@Nullable Object> value = component.read(members, path.child(component.name()), context);
            if (context.errorCount() == errorsBefore && component.shape() instanceof ScalarShape) {
                context.addParsedComponent(new ParseContext.Component(type, component.name(), path, value.get()));
            }
            values.add(value);
        }
        return () -> create(values.stream().map(Supplier::get).toList(), path, context);
    }

    /**
     * Calls the record's constructor. If that rejects its arguments, the input is invalid; it is not a server error.
     */
    private Object create(List<@Nullable Object> values, FieldPath path, ParseContext context) {
        try {
            return RecordAccessor.of(type).create(values);
        } catch (IllegalArgumentException invalid) {
            String message =
                    requireNonNullElse(invalid.getMessage(), context.texts().get("input.unreadable"));
            throw Rejection.on(path.text(), message).withCode(ProblemCodes.INVALID);
        } catch (Rejection rejection) {
            throw Rejection.of(rejection.problems().stream()
                    .map(p -> new Problem(
                            null,
                            null,
                            (p.field() == null ? path : path.child(p.field())).text(),
                            p.code(),
                            p.message()))
                    .toList());
        }
    }

    /** The component values of a record instance, by name. */
    public Map<String, @Nullable Object> membersOf(Object record) {
        Iterator<@Nullable Object> values =
                RecordAccessor.of(type).componentsOf(record).iterator();
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        components.forEach(component -> members.put(component.name(), values.next()));
        return members;
    }

    @Override
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        Map<String, @Nullable Object> members = membersOf(value);
        Map<String, Object> shown = new LinkedHashMap<>();
        for (Field component : components) {
            Object member = RawValues.unwrap(members.get(component.name()));
            if (member != null) {
                shown.put(component.name(), component.shape().toFormValue(member, localeAndZone));
            }
        }
        return shown;
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        writeObjectSchema(components, List.of(), schema, texts);
    }

    @Override
    public Shape copy() {
        return new RecordShape(type, components.stream().map(Field::copy).toList(), attribute);
    }

    /** Writes the JSON Schema of an object with these fields. Those named in {@code neverRequired} may be left out. */
    public static void writeObjectSchema(
            List<Field> fields, List<String> neverRequired, Map<String, Object> schema, Texts texts) {
        Map<String, Object> properties = new LinkedHashMap<>();
        fields.forEach(field -> properties.put(field.name(), field.schema(texts)));
        schema.put("type", "object");
        schema.put("properties", properties);
        schema.put(
                "required",
                fields.stream()
                        .filter(field -> field.model().required() && !neverRequired.contains(field.name()))
                        .map(Field::name)
                        .toList());
        schema.put("additionalProperties", false);
    }
}
