package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.entity.KeyText;
import io.quarkiverse.actions.runtime.input.type.EmailType;
import io.quarkiverse.actions.runtime.input.type.UrlType;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.input.value.StoredBytes;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One field of a form: an input of the action, or a component of a record. Its {@link Shape} handles a value that is
 * present. The field adds the rules for a value that is absent, has a default, or is read-only.
 *
 * @param model what the build recorded
 * @param declaredShape the shape of its Java type, regardless of the widget
 * @param bounds the constraints that HTML and JSON Schema can express
 * @param settings what a {@code @Customize} method may change for one request
 * @param attribute null unless it stands for an attribute of a created or edited object
 */
public record Field(
        InputModel model,
        Shape declaredShape,
        ConstraintBounds bounds,
        FieldSettings settings,
        @Nullable FieldAttribute attribute) {

    public Field(InputModel model, Shape shape, ConstraintBounds bounds, @Nullable FieldAttribute attribute) {
        this(model, shape, bounds, new FieldSettings(model), attribute);
    }

    public Field copy() {
        return new Field(model, declaredShape.copy(), bounds, attribute);
    }

    /** How its attribute is stored. A field without an attribute is a value, even if it is a record or a list. */
    public ChangeModel.Structure structure() {
        return attribute == null ? ChangeModel.Structure.VALUE : attribute.structure();
    }

    /** The attribute of a field that is known to have one. */
    public FieldAttribute requireAttribute() {
        return requireNonNull(attribute);
    }

    /** The same field in a row that holds this value. */
    Field withStoredValue(@Nullable Object value) {
        return new Field(model, declaredShape, bounds, settings.withStoredValue(value), attribute);
    }

    public String name() {
        return model.name();
    }

    /** Its path, if it is an input and not a component of one. */
    public FieldPath path() {
        return FieldPath.of(name());
    }

    /** How its values are read. The e-mail and URL widgets turn plain text into a stricter type. */
    public Shape shape() {
        return switch (settings.widget()) {
            case EMAIL -> new ScalarShape(new EmailType());
            case URL -> new ScalarShape(new UrlType(String.class));
            default -> declaredShape;
        };
    }

    /** Wraps a value in an {@code Optional} if the action declares the input as one. */
    public @Nullable Object asDeclared(@Nullable Object value) {
        Object bare = RawValues.unwrap(value);
        return model.optional() ? Optional.ofNullable(bare) : bare;
    }

    /**
     * Parses this field's entry of {@code members}, and reports problems to {@code context}. See {@link Shape#read} for
     * why the result is a supplier.
     */
    public Supplier<@Nullable Object> read(Map<?, ?> members, FieldPath path, ParseContext context) {
        Object sent = members.get(name());
        Object given = holdsBytes() && StoredBytes.CLEAR.equals(sent)
                ? null
                : clean(sent, shape().single(), settings.isMarkedSecret());
        Object raw = given == null && settings.isImpliedByStep() ? Map.of() : given;
        if (settings.isSkipped()) {
            return orAbsent(settings.hasStoredValue() ? settings::storedValue : readDefault(path, context));
        } else if (isUnchanged(members, raw, context.localeAndZone())) {
            return orAbsent(settings::storedValue);
        } else if (settings.isFixed()) {
            // A browser may still post a field that has just been removed, so only programs get an error.
            return raw != null && !context.localeAndZone().isTyped()
                    ? context.reject(path, ProblemCodes.NOT_ALLOWED, "input.fixed")
                    : fixedValue(path, context);
        }
        Supplier<@Nullable Object> value = raw != null ? readPresent(raw, path, context) : readDefault(path, context);
        boolean isEmpty = value == null || (raw instanceof Collection<?> many && many.isEmpty());
        if (isEmpty && settings.isRequired()) {
            return members.containsKey(name()) ? context.rejectBlank(path) : context.reportMissing(path);
        }
        checkRows(raw, members.containsKey(name()), path, context);
        return orAbsent(
                attribute == null ? value : context.addGivenValue(path, settings.storedValue(), orAbsent(value)));
    }

    private Supplier<@Nullable Object> readPresent(Object raw, FieldPath path, ParseContext context) {
        RecordColumn column = shape() instanceof RecordShape ? RecordColumn.of(attribute) : null;
        if (column == null) {
            return shape().read(raw, path, context);
        }
        return raw instanceof Map
                ? column.checked(shape().read(raw, path, context), path, context)
                : new ScalarShape(column.type()).read(raw, path, context);
    }

    private Supplier<@Nullable Object> orAbsent(@Nullable Supplier<@Nullable Object> value) {
        return value == null ? this::valueIfAbsent : () -> asDeclared(value.get());
    }

    /**
     * Whether the user left an edited attribute unchanged. It then keeps its stored value without being parsed, because
     * formatting and parsing a value may lose precision or white space.
     */
    private boolean isUnchanged(Map<?, ?> members, @Nullable Object raw, LocaleAndZone localeAndZone) {
        Object stored = settings.storedValue();
        if (!settings.hasStoredValue()
                || (stored == null && !refersToHiddenRow() && (settings.isRequired() || isArrayThatCannotBeNull()))
                || (settings.isFixed() && settings.hasInitial())) {
            return false;
        } else if (!members.containsKey(name())
                || (localeAndZone.isTyped() && (settings.isFixed() || (settings.isSecret() && raw == null)))
                || (model.password() && raw == null && RawValues.unwrap(members.get(name())) != null)) {
            // It was not sent, cannot be edited, or is a secret left blank. A form never shows a stored secret.
            return true;
        } else if (holdsBytes()) {
            return BytesColumn.isLeftAlone(members.get(name()), localeAndZone.isTyped());
        } else if (shape() instanceof ListShape list && list.array() != null) {
            return localeAndZone.isTyped() && list.showsSame(raw, stored, localeAndZone);
        } else if (!settings.isFixed()
                && raw != null
                && stored != null
                && shape() instanceof EntityShape entity
                && entity.isKeyOf(raw, stored)) {
            // It is not loaded again, so it may stay even if it has left the caller's scope.
            return true;
        }
        return localeAndZone.isTyped()
                && RawValues.comparable(raw, holdsTextKeys())
                        .equals(RawValues.comparable(
                                stored == null ? null : shape().toFormValue(stored, localeAndZone), holdsTextKeys()));
    }

    /** A reference that is read as null from a column that cannot be null leads to a row that a restriction hides. */
    private boolean refersToHiddenRow() {
        ColumnBounds column = bounds.column();
        return settings.isOfStoredObject()
                && shape() instanceof EntityShape
                && column != null
                && column.columns().refusesNull();
    }

    private boolean isArrayThatCannotBeNull() {
        return shape() instanceof ListShape list
                && list.array() != null
                && !list.array().nullable();
    }

    /** Whether it edits a {@code byte[]} attribute. */
    public boolean holdsBytes() {
        return declaredShape instanceof FileShape file && file.asBytes();
    }

    /** Whether its values are entities whose key is, or includes, text. White space in such a key is significant. */
    public boolean holdsTextKeys() {
        return shape().single() instanceof EntityShape entity && KeyText.hasTextPart(entity.lookup());
    }

    /** Whether a single raw value counts as absent. */
    public boolean isBlank(Object value) {
        return clean(value, shape().single(), false) == null;
    }

    /** The declared default as unparsed text. The elements of a list are separated by commas. */
    private Object rawDefault() {
        return shape() instanceof ListShape
                ? List.of(model.defaultValue().split("\\s*,\\s*", -1))
                : model.defaultValue();
    }

    /** Parses the declared default; null if there is none. */
    private @Nullable Supplier<@Nullable Object> readDefault(FieldPath path, ParseContext context) {
        if (model.defaultValue().isEmpty()) {
            return null;
        }
        Object raw = rawDefault();
        return context.asTrusted(() -> shape().read(raw, path, context));
    }

    /** Whether it, or a field inside it, is read-only or removed. */
    public boolean hasFixedPart() {
        return settings.isFixed() || shape().components().stream().anyMatch(Field::hasFixedPart);
    }

    /** The widget to load choices for. A read-only field needs only the label of its value, so it loads no list. */
    public Widget pickerWidget() {
        return settings.isFixed() ? Widget.AUTOCOMPLETE : settings.widget();
    }

    /**
     * The value of a read-only or removed field. The initial value goes through the parser too, so that entities in it
     * are loaded again in the current session.
     */
    private Supplier<@Nullable Object> fixedValue(FieldPath path, ParseContext context) {
        if (settings.hasInitialConflict()) {
            return context.reject(
                    path,
                    ProblemCodes.NOT_ALLOWED,
                    "input.disputed",
                    context.texts().translate(settings.label()));
        }
        Object initial = settings.initial();
        Supplier<@Nullable Object> value = initial != null
                ? context.asTrusted(() -> declaredShape.read(initial, path, context))
                : readDefault(path, context);
        if (value == null && model.primitive() && !model.isPrimitiveBoolean()) {
            throw new IllegalStateException("'" + path
                    + "' is read-only or removed, and a primitive, so it needs an initial or a default value");
        }
        return orAbsent(value);
    }

    /** Checks the number of rows of a list of records against its minimum and maximum. */
    private void checkRows(@Nullable Object raw, boolean sent, FieldPath path, ParseContext context) {
        InlineModel inline = settings.inline();
        int rows = raw instanceof Collection<?> given ? given.size() : 0;
        if (inline != null && rows < inline.min()) {
            (sent ? context.problems() : context.missing())
                    .add(context.texts()
                            .problem(path.text(), ProblemCodes.TOO_FEW_ROWS, "input.min-rows", inline.min()));
        } else if (inline != null && rows > inline.max()) {
            context.problems()
                    .add(context.texts()
                            .problem(path.text(), ProblemCodes.TOO_MANY_ROWS, "input.max-rows", inline.max()));
        }
    }

    /** The value that the action receives if the field is absent and has no default. */
    public @Nullable Object valueIfAbsent() {
        if (model.optional()) {
            return Optional.empty();
        }
        return shape() instanceof ListShape list ? list.absent() : model.isPrimitiveBoolean() ? Boolean.FALSE : null;
    }

    /**
     * The value that a new form shows: the initial value, or else the default, converted by {@link Shape#toFormValue}.
     */
    public @Nullable Object prefilled(LocaleAndZone localeAndZone) {
        Object initial = settings.initial();
        if (initial != null) {
            return shape().toFormValue(initial, localeAndZone);
        } else if (shape() instanceof RecordShape group) {
            // An optional record gets no defaults, since it would then be submitted as if the user had filled it in.
            return model.required() || settings.isImpliedByStep() ? prefilled(group.components(), localeAndZone) : null;
        } else if (shape().single() instanceof EntityShape
                && !model.defaultValue().isEmpty()) {
            return rawDefault();
        }
        Supplier<@Nullable Object> value = readDefault(path(), ParseContext.ofDefaults());
        return value == null ? null : shape().toFormValue(requireNonNull(value.get()), localeAndZone);
    }

    public static Map<String, Object> prefilled(List<Field> fields, LocaleAndZone localeAndZone) {
        Map<String, Object> members = new LinkedHashMap<>();
        fields.forEach(field -> Optional.ofNullable(field.prefilled(localeAndZone))
                .ifPresent(value -> members.put(field.name(), value)));
        return members;
    }

    /** Trims a raw value as its shape requires, and returns null if it is blank. A secret keeps its white space. */
    static @Nullable Object clean(@Nullable Object given, Shape shape, boolean secret) {
        Object raw = RawValues.unwrap(given);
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

    /** The JSON Schema of its value. */
    Map<String, Object> schema(Texts texts) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("title", texts.translate(model.label()));
        if (!model.help().isEmpty()) {
            schema.put("description", texts.translate(model.help()));
        }
        shape().writeSchema(schema, texts);
        bounds.writeSchema(schema);
        InlineModel inline = model.inline();
        if (inline != null) {
            schema.merge("minItems", inline.min(), (a, b) -> Math.max((int) a, (int) b));
            schema.merge("maxItems", inline.max(), (a, b) -> Math.min((int) a, (int) b));
            schema.remove("maxItems", Integer.MAX_VALUE);
        }
        if (structure() == ChangeModel.Structure.CHILDREN && requireAttribute().keepsOmittedParts()) {
            // The bounds are on the rows that there will be, and a call lists only those that it changes.
            schema.keySet().removeAll(List.of("minItems", "maxItems"));
        }
        Supplier<@Nullable Object> value =
                shape() instanceof ScalarShape ? readDefault(path(), ParseContext.ofDefaults()) : null;
        if (model.secret() || model.password()) {
            schema.put("writeOnly", true);
        } else if (value != null) {
            schema.put("default", ((ScalarShape) shape()).type().toJson(requireNonNull(value.get())));
        }
        return schema;
    }
}
