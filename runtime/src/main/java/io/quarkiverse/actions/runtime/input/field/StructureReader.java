package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Parses the input for an attribute that is more than one value, against what is stored. Whatever is left out or left
 * unchanged comes back as the very object that is stored, which is how later steps know not to write it.
 */
public record StructureReader(ParseContext context) {

    /** Like {@link Field#read}, which it uses for single values. */
    public Supplier<@Nullable Object> read(Field field, Map<?, ?> members, FieldPath path) {
        return read(field, members, path, false);
    }

    /** {@code inStoredRow} says that the fields below do not know their stored values, since all rows share them. */
    private Supplier<@Nullable Object> read(Field field, Map<?, ?> members, FieldPath path, boolean inStoredRow) {
        if (field.structure() == Structure.VALUE) {
            return field.read(members, path, context);
        }
        FieldSettings settings = field.settings();
        Object stored = settings.storedValue();
        boolean sent = members.containsKey(field.name());
        if (settings.isFixed()) {
            Object initial = settings.hasInitial() && !settings.isSkipped() ? settings.initial() : null;
            if (sent && !isTyped() && !settings.isSkipped()) {
                return context.reject(path, ProblemCodes.NOT_ALLOWED, "input.fixed");
            }
            return initial == null ? () -> stored : context.asTrusted(() -> parse(field, initial, path, inStoredRow));
        } else if (sent) {
            return parse(field, Field.clean(members.get(field.name()), field.shape(), false), path, inStoredRow);
        } else if (field.structure().isCollection()) {
            CollectionReader.checkSize(
                    field, stored instanceof Collection<?> entries ? entries.size() : 0, false, path, context);
        } else if ((stored == null || !settings.isOfStoredObject()) && settings.isRequired()) {
            return parse(field, Map.of(), path, inStoredRow);
        }
        return () -> stored;
    }

    private boolean isTyped() {
        return context.localeAndZone().isTyped();
    }

    private Supplier<@Nullable Object> parse(Field field, @Nullable Object raw, FieldPath path, boolean inStoredRow) {
        if (field.structure().isCollection()) {
            return new CollectionReader(
                            field, path, context, (row, stored, rowPath) -> row(field, row, stored, rowPath))
                    .read(raw);
        }
        Object stored = field.settings().storedValue();
        if (raw == null && field.structure() == Structure.EMBEDDED) {
            return cleared(field, path, inStoredRow);
        }
        Map<?, ?> members = raw == null && stored == null ? Map.of() : membersOf(field, raw);
        if (members == null) {
            return notAnObject(field, path);
        }
        boolean hidden = stored instanceof ObjectValues values && values.isHidden();
        if ((hidden || (stored == null && !field.settings().isRequired())) && isEmpty(field, members, !hidden)) {
            context.reportUnknown(members.keySet(), namesOf(field), path);
            return () -> stored;
        } else if (hidden) {
            return context.reject(path, ProblemCodes.NOT_ALLOWED, "input.fixed");
        } else if (stored == null && field.structure() == Structure.RELATED && !canCreate(field)) {
            return context.reject(path, ProblemCodes.NOT_ALLOWED, "edit.no-object");
        } else if (stored != null && isEmptiedOnPage(field, members, stored)) {
            return () -> null;
        }
        return object(field, members, stored, path, inStoredRow);
    }

    private static boolean canCreate(Field related) {
        AttributeAccess access = related.requireAttribute().access();
        return access.cascadesPersist() && access.canInstantiate();
    }

    private Supplier<@Nullable Object> row(Field list, Object raw, @Nullable Object stored, FieldPath path) {
        Map<?, ?> members = membersOf(list, raw);
        return members == null ? notAnObject(list, path) : object(list, members, stored, path, true);
    }

    private static @Nullable Map<?, ?> membersOf(Field field, @Nullable Object raw) {
        RecordShape shape = shapeOf(field);
        return raw instanceof Map<?, ?> members
                ? members
                : raw != null
                                && field.requireAttribute().isValueObject()
                                && shape.type().isInstance(raw)
                        ? shape.membersOf(raw)
                        : null;
    }

    private Supplier<@Nullable Object> notAnObject(Field field, FieldPath path) {
        return context.reject(path, ProblemCodes.INVALID, "input.record", String.join(", ", namesOf(field)));
    }

    /** A null for an embedded object removes it if the form has all of it, and otherwise empties the parts that it has. */
    private Supplier<@Nullable Object> cleared(Field field, FieldPath path, boolean inStoredRow) {
        Object stored = field.settings().storedValue();
        if (stored == null || isWhole(field)) {
            return field.settings().isRequired() ? context.rejectBlank(path) : () -> null;
        }
        Map<String, @Nullable Object> nothing = new HashMap<>();
        partsOf(field).stream()
                .filter(part -> !part.settings().isFixed())
                .forEach(part -> nothing.put(part.name(), null));
        return object(field, nothing, stored, path, inStoredRow);
    }

    private static boolean isWhole(Field embedded) {
        return embedded.requireAttribute().isValueObject()
                && namesOf(embedded)
                        .containsAll(embedded.requireAttribute().access().partNames())
                && partsOf(embedded).stream()
                        .allMatch(part ->
                                !part.settings().isFixed() && (part.structure() == Structure.VALUE || isWhole(part)));
    }

    /** Whether the person has emptied every field of an optional embedded object, whose parts are then not required. */
    private boolean isEmptiedOnPage(Field field, Map<?, ?> members, Object stored) {
        return isTyped()
                && field.structure() == Structure.EMBEDDED
                && !field.settings().isRequired()
                && isWhole(field)
                && showsEveryPart(field, members)
                && isEmpty(field, members, false)
                && !isEmpty(field, (Map<?, ?>) field.shape().toFormValue(stored, context.localeAndZone()), false);
    }

    /** A secret is never shown, so a blank one stays. */
    private static boolean showsEveryPart(Field field, Map<?, ?> members) {
        return partsOf(field).stream()
                .allMatch(part -> members.containsKey(part.name())
                        && !part.settings().isSecret()
                        && (!(members.get(part.name()) instanceof Map<?, ?> inner) || showsEveryPart(part, inner)));
    }

    /** Whether no part has a value. With {@code orAsPrefilled}, what a page has prefilled does not count as one. */
    private boolean isEmpty(Field field, Map<?, ?> members, boolean orAsPrefilled) {
        return partsOf(field).stream().allMatch(part -> {
            Object raw = members.get(part.name());
            if (raw instanceof Map<?, ?> inner && part.structure() != Structure.VALUE) {
                return isEmpty(part, inner, orAsPrefilled);
            }
            return raw == null
                    || part.isBlank(raw)
                    || raw.equals(List.of())
                    || (isTyped() && part.model().isPrimitiveBoolean() && raw.equals("false"))
                    || (isTyped() && orAsPrefilled && raw.equals(part.prefilled(context.localeAndZone())));
        });
    }

    private Supplier<@Nullable Object> object(
            Field field, Map<?, ?> members, @Nullable Object stored, FieldPath path, boolean inStoredRow) {
        context.reportUnknown(members.keySet(), namesOf(field), path);
        Map<String, @Nullable Object> before =
                stored == null ? new HashMap<>() : shapeOf(field).membersOf(stored);
        Map<String, Supplier<@Nullable Object>> parsed = new LinkedHashMap<>();
        boolean ownValues = stored != null && inStoredRow;
        for (Field shared : partsOf(field)) {
            Field part = ownValues ? shared.withStoredValue(before.get(shared.name())) : shared;
            if (part.settings().hasStoredValue()) {
                before.put(part.name(), part.settings().storedValue());
            }
            FieldPath partPath = path.child(part.name());
            Supplier<@Nullable Object> value = read(part, members, partPath, ownValues);
            parsed.put(
                    part.name(),
                    ownValues && part.requireAttribute().isKeyPart() ? unchangedKey(part, value, partPath) : value);
        }
        return () -> {
            Map<String, @Nullable Object> values = new LinkedHashMap<>();
            parsed.forEach((name, value) -> values.put(name, value.get()));
            return assemble(field, stored, before, values, path);
        };
    }

    /** A part of a stored row's key may be sent again, but not changed. */
    private Supplier<@Nullable Object> unchangedKey(Field part, Supplier<@Nullable Object> value, FieldPath path) {
        Object stored = requireNonNull(part.settings().storedValue());
        return () -> {
            Object given = value.get();
            if (given == null
                    || !part.shape()
                            .toFormValue(given, LocaleAndZone.PLAIN)
                            .equals(part.shape().toFormValue(stored, LocaleAndZone.PLAIN))) {
                throw Rejection.of(
                        List.of(context.texts().problem(path.text(), ProblemCodes.NOT_ALLOWED, "input.fixed")));
            }
            return stored;
        };
    }

    private Object assemble(
            Field field,
            @Nullable Object stored,
            Map<String, @Nullable Object> before,
            Map<String, @Nullable Object> values,
            FieldPath path) {
        if (stored != null
                && values.entrySet().stream().allMatch(value -> value.getValue() == before.get(value.getKey()))) {
            return stored;
        } else if (field.requireAttribute().isValueObject()) {
            return RecordShape.create(() -> field.requireAttribute().access().withParts(stored, values), path, context);
        }
        return stored == null
                ? ObjectValues.forNewObject(before, values)
                : ObjectValues.of(stored).with(values);
    }

    private static RecordShape shapeOf(Field field) {
        return (RecordShape) field.shape().single();
    }

    private static List<Field> partsOf(Field field) {
        return field.shape().components();
    }

    private static List<String> namesOf(Field field) {
        return partsOf(field).stream().map(Field::name).toList();
    }
}
