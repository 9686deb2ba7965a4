package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.KeyText;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An input, or a component of a record.
 *
 * @param model what the build recorded
 * @param declaredShape how its values are built, before a request changes its widget
 * @param bounds what its constraints say that a form or a schema can say too
 * @param settings what a request may change
 */
public record Field(InputModel model, Shape declaredShape, ConstraintBounds bounds, FieldSettings settings) {

    Field(InputModel model, Shape shape, ConstraintBounds bounds) {
        this(model, shape, bounds, new FieldSettings(model));
    }

    Field copy() {
        return new Field(model, declaredShape.copy(), bounds);
    }

    public String name() {
        return model.name();
    }

    public Shape shape() {
        return switch (settings.widget()) {
            case EMAIL -> new ScalarShape(new EmailType());
            case URL -> new ScalarShape(new UrlType(String.class));
            default -> declaredShape;
        };
    }

    /** The value as the action declares it: in an {@code Optional} if it wants one. */
    public @Nullable Object declared(@Nullable Object value) {
        Object bare = unwrap(value);
        return model.optional() ? Optional.ofNullable(bare) : bare;
    }

    /** What an {@code Optional} holds, and any other value as it is. */
    public static @Nullable Object unwrap(@Nullable Object value) {
        return value instanceof Optional<?> optional ? optional.orElse(null) : value;
    }

    /** Reads its member of {@code members}. */
    Supplier<@Nullable Object> read(Map<?, ?> members, String path, ParseContext context) {
        Object given = clean(members.get(name()), shape().one(), settings.isMarkedSecret());
        Object raw = given == null && settings.isPresumed() ? Map.of() : given;
        if (settings.isSkipped()) {
            return orAbsent(settings.keeps() ? settings::kept : readDefault(path, context));
        } else if (isKept(members, raw, context.localeAndZone())) {
            return orAbsent(settings::kept);
        } else if (settings.isFixed()) {
            // A page may still hold a field that another field's value has just removed.
            return raw != null && !context.localeAndZone().isTyped()
                    ? context.refuse(context.texts().problem(path, ProblemCodes.NOT_ALLOWED, "input.fixed"))
                    : fixedValue(path, context);
        }
        Supplier<@Nullable Object> value = raw != null ? shape().read(raw, path, context) : readDefault(path, context);
        boolean isEmpty = value == null || (raw instanceof Collection<?> many && many.isEmpty());
        if (isEmpty && settings.isRequired()) {
            return members.containsKey(name()) ? context.refuseAbsent(path) : context.omit(path);
        }
        checkRows(raw, members.containsKey(name()), path, context);
        return orAbsent(value);
    }

    private Supplier<@Nullable Object> orAbsent(@Nullable Supplier<@Nullable Object> value) {
        return value == null ? this::absent : () -> declared(value.get());
    }

    /** An attribute that was left alone keeps its very value, which its text may not give back. */
    private boolean isKept(Map<?, ?> members, @Nullable Object raw, LocaleAndZone localeAndZone) {
        Object kept = settings.kept();
        if (!settings.keeps()
                || (kept == null && settings.isRequired())
                || (settings.isFixed() && settings.hasInitial())) {
            return false;
        } else if (!members.containsKey(name())
                || (localeAndZone.isTyped() && (settings.isFixed() || (settings.isSecret() && raw == null)))
                || (model.password() && raw == null && unwrap(members.get(name())) != null)) {
            return true;
        }
        return localeAndZone.isTyped()
                && comparable(raw, holdsTextKeys())
                        .equals(comparable(
                                kept == null ? null : shape().display(kept, localeAndZone), holdsTextKeys()));
    }

    /** A text without what a browser or a form may do to it. A form does not strip a key. */
    static String comparable(@Nullable Object shown, boolean isKey) {
        String text = shown == null ? "" : shown.toString().replaceAll("\r\n?", "\n");
        return isKey ? text : strip(text);
    }

    /** Whether its values are entities whose keys are, or include, text. */
    public boolean holdsTextKeys() {
        return shape().one() instanceof EntityShape entity && KeyText.hasTextPart(entity.lookup());
    }

    /** Whether one value that was sent for it counts as absent. */
    public boolean isBlank(Object value) {
        return clean(value, shape().one(), false) == null;
    }

    private @Nullable Supplier<@Nullable Object> readDefault(String path, ParseContext context) {
        if (model.defaultValue().isEmpty()) {
            return null;
        }
        Object raw = shape() instanceof ListShape
                ? List.of(model.defaultValue().split("\\s*,\\s*", -1))
                : model.defaultValue();
        return context.plainly(() -> shape().read(raw, path, context));
    }

    /** Whether it, or a field inside it, is read-only or removed. */
    public boolean hasFixedPart() {
        return settings.isFixed() || shape().components().stream().anyMatch(Field::hasFixedPart);
    }

    /** Lets a read-only component of a group have its part of the group's initial value. */
    void passInitialDown() {
        if (shape() instanceof RecordShape group) {
            Map<String, @Nullable Object> members =
                    settings.initial() == null ? Map.of() : group.membersOf(settings.initial());
            for (Field component : group.components()) {
                if (!component.settings.hasInitial() && settings.isDisputed()) {
                    component.settings.dispute();
                } else if (!component.settings.hasInitial() && !members.isEmpty()) {
                    component.settings.initial(members.get(component.name()));
                }
                component.passInitialDown();
            }
        }
    }

    /** A field that only shows its value needs no list of the others. */
    public Widget pickerWidget() {
        return settings.isFixed() ? Widget.AUTOCOMPLETE : settings.widget();
    }

    /** The initial value is read like one from code, so that its entities belong to the session as it is now. */
    private Supplier<@Nullable Object> fixedValue(String path, ParseContext context) {
        if (settings.isDisputed()) {
            return context.refuse(context.texts()
                    .problem(
                            path,
                            ProblemCodes.NOT_ALLOWED,
                            "input.disputed",
                            context.texts().translate(settings.label())));
        }
        Object initial = settings.initial();
        Supplier<@Nullable Object> value = initial != null
                ? context.plainly(() -> declaredShape.read(initial, path, context))
                : readDefault(path, context);
        if (value == null && model.primitive() && !model.isFlag()) {
            throw new IllegalStateException("'" + path
                    + "' is read-only or removed, and a primitive, so it needs an initial or a default value");
        }
        return orAbsent(value);
    }

    private void checkRows(@Nullable Object raw, boolean sent, String path, ParseContext context) {
        InlineModel inline = settings.inline();
        int rows = raw instanceof Collection<?> given ? given.size() : 0;
        if (inline != null && rows < inline.min()) {
            (sent ? context.problems() : context.omissions())
                    .add(context.texts().problem(path, ProblemCodes.TOO_FEW_ROWS, "input.min-rows", inline.min()));
        } else if (inline != null && rows > inline.max()) {
            context.problems()
                    .add(context.texts().problem(path, ProblemCodes.TOO_MANY_ROWS, "input.max-rows", inline.max()));
        }
    }

    /** Its value when none is given. */
    public @Nullable Object absent() {
        if (model.optional()) {
            return Optional.empty();
        }
        return shape() instanceof ListShape list ? list.empty() : model.isFlag() ? Boolean.FALSE : null;
    }

    /** What a new form holds for it: its initial value, or else its default, as {@link Shape#display} gives them. */
    public @Nullable Object prefilled(LocaleAndZone localeAndZone) {
        Object initial = settings.initial();
        if (initial != null) {
            return shape().display(initial, localeAndZone);
        } else if (shape() instanceof RecordShape group) {
            // Defaults would make an optional group look filled in.
            return model.required() || settings.isPresumed() ? prefilled(group.components(), localeAndZone) : null;
        } else if (shape().one() instanceof EntityShape && !model.defaultValue().isEmpty()) {
            return shape() instanceof ListShape
                    ? List.of(model.defaultValue().split("\\s*,\\s*", -1))
                    : model.defaultValue();
        }
        Supplier<@Nullable Object> value = readDefault(name(), ParseContext.ofDefaults());
        return value == null ? null : shape().display(requireNonNull(value.get()), localeAndZone);
    }

    public static Map<String, Object> prefilled(List<Field> fields, LocaleAndZone localeAndZone) {
        Map<String, Object> members = new LinkedHashMap<>();
        fields.forEach(field -> Optional.ofNullable(field.prefilled(localeAndZone))
                .ifPresent(value -> members.put(field.name(), value)));
        return members;
    }

    /** Calls {@code visitor} for each single value in a value of this field, and of the fields inside it. */
    public void visit(@Nullable Object value, String path, Visitor visitor) {
        Object bare = unwrap(value);
        if (bare != null) {
            shape().forEach(bare, path, (onePath, one) -> visitOne(one, onePath, visitor));
        }
    }

    /** Like {@link #visit}, for one element of a list. */
    public void visitOne(Object one, String path, Visitor visitor) {
        visitor.visit(this, path, one);
        if (shape().one() instanceof RecordShape group) {
            Map<String, @Nullable Object> members = group.membersOf(one);
            group.components()
                    .forEach(component ->
                            component.visit(members.get(component.name()), path + "." + component.name(), visitor));
        }
    }

    /** What {@link #visit} calls. */
    public interface Visitor {
        void visit(Field field, String path, Object value);
    }

    /** Cleans text as its shape does, unless it is marked as secret, and gives null for what counts as absent. */
    static @Nullable Object clean(@Nullable Object given, Shape shape, boolean secret) {
        Object raw = unwrap(given);
        String text = raw instanceof QuotedString quoted ? quoted.text() : raw instanceof String string ? string : null;
        if (text == null) {
            return raw;
        }
        String stripped = shape.clean(text);
        if (stripped.isEmpty()) {
            return null;
        }
        return secret ? raw : raw instanceof QuotedString ? new QuotedString(stripped) : stripped;
    }

    /** Without surrounding white space, the non-breaking and invisible kinds included. */
    public static String strip(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isSpace(text.charAt(start))) {
            start++;
        }
        while (end > start && isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    private static boolean isSpace(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200B || c == 0xFEFF;
    }

    /** Adds the JSON Schema keywords for an object of all the inputs of an action. */
    static void describeInputs(ActionModel action, List<Field> fields, Map<String, Object> schema, Texts texts) {
        ChangeModel change = action.change();
        describeObject(fields, change.kind() == ChangeModel.Kind.EDIT ? change.attributes() : List.of(), schema, texts);
    }

    /** The inputs in {@code kept} need not be sent, whatever they declare. */
    static void describeObject(List<Field> fields, List<String> kept, Map<String, Object> schema, Texts texts) {
        Map<String, Object> properties = new LinkedHashMap<>();
        fields.forEach(field -> properties.put(field.name(), field.describe(texts)));
        schema.put("type", "object");
        schema.put("properties", properties);
        schema.put(
                "required",
                fields.stream()
                        .filter(field -> field.model.required() && !kept.contains(field.name()))
                        .map(Field::name)
                        .toList());
        schema.put("additionalProperties", false);
    }

    private Map<String, Object> describe(Texts texts) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("title", texts.translate(model.label()));
        if (!model.help().isEmpty()) {
            schema.put("description", texts.translate(model.help()));
        }
        shape().describe(schema, texts);
        bounds.describe(schema);
        InlineModel inline = model.inline();
        if (inline != null) {
            schema.merge("minItems", inline.min(), (a, b) -> Math.max((int) a, (int) b));
            schema.merge("maxItems", inline.max(), (a, b) -> Math.min((int) a, (int) b));
        }
        Supplier<@Nullable Object> value =
                shape() instanceof ScalarShape ? readDefault(name(), ParseContext.ofDefaults()) : null;
        if (model.secret() || model.password()) {
            schema.put("writeOnly", true);
        } else if (value != null) {
            schema.put("default", ((ScalarShape) shape()).type().toJson(requireNonNull(value.get())));
        }
        return schema;
    }
}
