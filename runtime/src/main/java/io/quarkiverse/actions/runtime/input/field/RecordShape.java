package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.RecordAccessor;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    private static final int ELEMENT_KEY_LENGTH = 16;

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
        return () -> {
            List<@Nullable Object> parsed = values.stream().map(Supplier::get).toList();
            return create(() -> RecordAccessor.of(type).create(parsed), path, context);
        };
    }

    /**
     * Calls the record's constructor. If that rejects its arguments, the input is invalid; it is not a server error.
     */
    static Object create(Supplier<Object> constructor, FieldPath path, ParseContext context) {
        try {
            return constructor.get();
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

    /** The component values of a record, of an embedded object or of {@link ObjectValues}, by name. */
    public Map<String, @Nullable Object> membersOf(Object record) {
        if (attribute != null) {
            Map<String, @Nullable Object> parts = new LinkedHashMap<>();
            components.forEach(part -> parts.put(
                    part.name(),
                    record instanceof Map<?, ?> values
                            ? values.get(part.name())
                            : part.requireAttribute().access().read(record)));
            return parts;
        }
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
        keyOf(value).ifPresent(key -> shown.put(ObjectValues.KEY, key));
        return shown;
    }

    /**
     * What a page calls a stored row: the key of a child, or a digest of an element, which has no key. The digest lets the
     * parts of an element that the person has not touched keep their exact values.
     */
    Optional<String> keyOf(Object row) {
        if (attribute == null || attribute.structure() != ChangeModel.Structure.ELEMENTS) {
            return Optional.ofNullable(row instanceof ObjectValues values ? values.get(ObjectValues.KEY) : null)
                    .map(Object::toString);
        }
        Map<String, @Nullable Object> members = membersOf(row);
        List<String> parts = components.stream()
                .map(part -> Optional.ofNullable(members.get(part.name()))
                        .map(value -> part.shape()
                                .toFormValue(value, LocaleAndZone.PLAIN)
                                .toString())
                        .orElse(""))
                .toList();
        return Optional.of(Digests.of(JsonTrees.write(parts)).substring(0, ELEMENT_KEY_LENGTH));
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        boolean edits = attribute != null && attribute.keepsOmittedParts();
        Map<String, Object> properties = writeObjectSchema(
                components, edits ? components.stream().map(Field::name).toList() : List.of(), schema, texts);
        if (edits && requireNonNull(attribute).structure() == ChangeModel.Structure.CHILDREN) {
            properties.put(
                    ObjectValues.KEY,
                    Map.of("type", List.of("string", "number"), "description", texts.get("edit.row-key")));
            properties.put(ObjectValues.DELETE, Map.of("type", "boolean", "title", texts.get("page.delete-row")));
        }
    }

    @Override
    public Shape copy() {
        return new RecordShape(type, components.stream().map(Field::copy).toList(), attribute);
    }

    /** Writes the JSON Schema of an object with these fields, and returns its properties. Those named in {@code neverRequired} may be left out. */
    public static Map<String, Object> writeObjectSchema(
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
        return properties;
    }
}
