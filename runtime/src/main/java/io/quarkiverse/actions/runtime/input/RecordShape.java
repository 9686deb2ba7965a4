package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.RecordAccessor;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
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
 */
public record RecordShape(Class<?> type, List<Field> components) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, String path, ParseContext context) {
        Map<?, ?> members = type.isInstance(raw) ? membersOf(raw) : raw instanceof Map<?, ?> map ? map : null;
        if (members == null) {
            String names = components.stream().map(Field::name).collect(joining(", "));
            return context.refuse(context.texts().problem(path, ProblemCodes.INVALID, "input.record", names));
        }
        context.refuseUnknown(members, components, path + ".");
        List<Supplier<@Nullable Object>> values = new ArrayList<>();
        for (Field component : components) {
            int flaws = context.flaws();
            Supplier<@Nullable Object> value = component.read(members, path + "." + component.name(), context);
            if (context.flaws() == flaws && component.shape() instanceof ScalarShape) {
                context.noteSound(new ParseContext.Component(type, component.name(), path, value.get()));
            }
            values.add(value);
        }
        return () -> create(values.stream().map(Supplier::get).toList(), path, context);
    }

    /** A constructor that checks its arguments refuses the input; it is not at fault. */
    private Object create(List<@Nullable Object> values, String path, ParseContext context) {
        try {
            return RecordAccessor.of(type).create(values);
        } catch (IllegalArgumentException refused) {
            String message =
                    requireNonNullElse(refused.getMessage(), context.texts().get("input.unreadable"));
            throw Rejection.on(path, message).withCode(ProblemCodes.INVALID);
        } catch (Rejection rejection) {
            throw Rejection.of(rejection.problems().stream()
                    .map(p -> new Problem(
                            null, null, p.field() == null ? path : path + "." + p.field(), p.code(), p.message()))
                    .toList());
        }
    }

    Map<String, @Nullable Object> membersOf(Object record) {
        Iterator<@Nullable Object> values =
                RecordAccessor.of(type).componentsOf(record).iterator();
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        components.forEach(component -> members.put(component.name(), values.next()));
        return members;
    }

    @Override
    public Object display(Object value, LocaleAndZone localeAndZone) {
        Map<String, @Nullable Object> members = membersOf(value);
        Map<String, Object> shown = new LinkedHashMap<>();
        for (Field component : components) {
            Object member = Field.unwrap(members.get(component.name()));
            if (member != null) {
                shown.put(component.name(), component.shape().display(member, localeAndZone));
            }
        }
        return shown;
    }

    @Override
    public void describe(Map<String, Object> schema, Texts texts) {
        Field.describeObject(components, List.of(), schema, texts);
    }

    @Override
    public Shape copy() {
        return new RecordShape(type, components.stream().map(Field::copy).toList());
    }
}
