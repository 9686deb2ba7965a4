package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.FieldSpec;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.model.WidgetRules;
import io.quarkiverse.actions.runtime.text.HtmlRules;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The mutable part of a field, which implements the public {@link FieldSpec}. The settings of the declared form are
 * shared by all requests and never change; a request that customizes the form works on a copy.
 */
public final class FieldSettings implements FieldSpec, Cloneable {

    private final InputModel model;
    private String label;
    private String help;
    private Widget widget;
    private String template;
    private String cssClass;
    private final Map<String, String> attributes = new TreeMap<>();
    private final FieldLimits limits = new FieldLimits();
    private boolean required;
    private boolean readOnly;
    private boolean removed;
    private boolean skipped;
    private boolean impliedByStep;
    private boolean hasStoredValue;
    private boolean ofStoredObject;
    private @Nullable Object storedValue;
    private List<Object> heldValues = List.of();
    private @Nullable String wizardStep;
    private int timesInitialSet;
    private boolean initialConflict;
    private @Nullable Object initial;
    private final List<ChoiceSource> choices = new ArrayList<>();
    private @Nullable InlineModel inline;

    FieldSettings(InputModel model) {
        this.model = model;
        this.label = model.label();
        this.help = model.help();
        this.widget = model.widget();
        this.template = model.template();
        this.required = model.required();
        this.inline = model.inline();
        this.cssClass = inline == null ? "" : inline.cssClass();
    }

    public String label() {
        return label;
    }

    @Override
    public FieldSpec label(String newLabel) {
        label = requireNonNull(newLabel);
        return this;
    }

    public String help() {
        return help;
    }

    @Override
    public FieldSpec help(String newHelp) {
        help = requireNonNull(newHelp);
        return this;
    }

    public Widget widget() {
        return widget;
    }

    @Override
    public FieldSpec widget(Widget newWidget) {
        WidgetRules.unmetRequirement(newWidget, model.type()).ifPresent(needed -> {
            throw misuse(newWidget + " needs " + needed);
        });
        widget = newWidget;
        return this;
    }

    public String template() {
        return template;
    }

    @Override
    public FieldSpec template(String newTemplate) {
        template = requireNonNull(newTemplate);
        return this;
    }

    public String cssClass() {
        return cssClass;
    }

    @Override
    public FieldSpec cssClass(String classes) {
        HtmlRules.whyNotClasses(classes).ifPresent(why -> {
            throw misuse(why);
        });
        cssClass = classes;
        return this;
    }

    /** The HTML attributes that the application has given its control. */
    public Map<String, String> attributes() {
        return attributes;
    }

    @Override
    public FieldSpec attribute(String name, String value) {
        HtmlRules.whyNotAttribute(name).ifPresent(why -> {
            throw misuse(why);
        });
        if (!model.components().isEmpty()) {
            throw misuse("a group or an inline has no control of its own; name one of its fields");
        }
        attributes.put(name, requireNonNull(value));
        return this;
    }

    public boolean isRequired() {
        return required && !isFixed();
    }

    @Override
    public FieldSpec required(boolean isRequired) {
        if (!isRequired && model.required() && model.primitive()) {
            throw misuse("a primitive cannot be absent; declare it boxed or as an Optional, or give it a defaultValue");
        }
        required = isRequired;
        return this;
    }

    public @Nullable Object initial() {
        return hasStoredValue && !hasInitial() ? storedValue : initial;
    }

    /** Whether its stored value was read from the database, and is not what a new object starts with. */
    boolean isOfStoredObject() {
        return hasStoredValue && ofStoredObject;
    }

    /** Sets the current value of the entity attribute that this field edits. It stays unless the caller changes it. */
    public void setStoredValue(@Nullable Object value, boolean isOfStoredObject) {
        hasStoredValue = true;
        ofStoredObject = isOfStoredObject;
        // PostgreSQL cannot store NUL, so it is a char that a new object has not set.
        storedValue = value instanceof Character letter && letter == 0 ? null : value;
    }

    /** Prepares it for the page of a bulk edit, which shows no object's value and may leave any field out. */
    public void offerForBulkEdit() {
        forgetStoredValue();
        heldValues = List.of();
        required = false;
    }

    public void forgetStoredValue() {
        hasStoredValue = false;
        storedValue = null;
    }

    /** A copy for one stored row, since the rows of a list share their fields. */
    FieldSettings withStoredValue(@Nullable Object value) {
        try {
            FieldSettings copy = (FieldSettings) clone();
            copy.setStoredValue(value, true);
            return copy;
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }

    /** The single values that the edited object holds for this field: in all rows, and each member of a collection. */
    public List<Object> heldValues() {
        return heldValues;
    }

    public void setHeldValues(List<Object> values) {
        heldValues = values;
    }

    boolean hasStoredValue() {
        return hasStoredValue;
    }

    public @Nullable Object storedValue() {
        return storedValue;
    }

    /** Records whether the conditional wizard step of this field applies. */
    public void setStepApplies(boolean applies) {
        skipped = !applies;
        impliedByStep = applies && model.type().kind() == TypeModel.Kind.RECORD;
        required |= impliedByStep;
    }

    /** Whether its wizard step does not apply. The field is then absent, whatever was sent. */
    public boolean isSkipped() {
        return skipped;
    }

    /** Whether it is an optional record that counts as present because its wizard step applies. */
    boolean isImpliedByStep() {
        return impliedByStep && required;
    }

    /** The wizard step of a field that a {@code @Customize} method added to a particular step. */
    public Optional<String> wizardStep() {
        return Optional.ofNullable(wizardStep);
    }

    public void setWizardStep(String newStep) {
        wizardStep = newStep;
    }

    @Override
    public FieldSpec initial(@Nullable Object value) {
        timesInitialSet++;
        initialConflict = false;
        initial = RawValues.unwrap(value);
        return this;
    }

    public boolean hasInitial() {
        return timesInitialSet > 0;
    }

    /** How many times an initial value has been set. A change in this number shows that a companion has set one. */
    public int timesInitialSet() {
        return timesInitialSet;
    }

    /** Records that the selected objects give different initial values, so that the field has none. */
    public void markInitialConflict() {
        initial(null);
        initialConflict = true;
    }

    public boolean hasInitialConflict() {
        return initialConflict;
    }

    /** The restrictions set by {@code @Customize} methods. A value must satisfy all of them. */
    public List<ChoiceSource> choices() {
        return choices;
    }

    @Override
    public FieldSpec choices(Collection<?> allowed) {
        return addChoices(allowed, TypeModel.Kind.SCALAR, TypeModel.Kind.ENTITY);
    }

    @Override
    public FieldSpec choices(EntitySet<?> allowed) {
        return addChoices(allowed, TypeModel.Kind.ENTITY);
    }

    @Override
    public FieldSpec choices(Map<?, String> labelled) {
        return addChoices(labelled, TypeModel.Kind.SCALAR, TypeModel.Kind.ENTITY);
    }

    private FieldSpec addChoices(Object allowed, TypeModel.Kind... kinds) {
        if (!List.of(kinds)
                .contains(
                        requireNonNullElse(model.type().element(), model.type()).kind())) {
            throw misuse("these cannot be its choices");
        }
        choices.add(ChoiceSource.of(allowed));
        return this;
    }

    public FieldLimits limits() {
        return limits;
    }

    @Override
    public FieldSpec min(Comparable<?> least) {
        limits.atLeast(requireBound(least));
        return this;
    }

    @Override
    public FieldSpec max(Comparable<?> greatest) {
        limits.atMost(requireBound(greatest));
        return this;
    }

    private Object requireBound(Object bound) {
        Class<?> type = Classes.load(
                requireNonNullElse(model.type().element(), model.type()).className());
        if (!FieldLimits.canBound(type, requireNonNull(bound))) {
            throw misuse("the " + bound.getClass().getSimpleName() + " " + bound + " cannot bound a "
                    + type.getSimpleName());
        }
        return bound;
    }

    @Override
    public FieldSpec length(int min, int max) {
        if (inline != null
                || (model.type().element() == null && !model.type().className().equals(String.class.getName()))) {
            throw misuse("only a text or a list of values has a length; an inline has rows");
        } else if (min < 0 || max < min) {
            throw misuse("a length cannot be between " + min + " and " + max);
        }
        limits.length(min, max);
        return this;
    }

    /** Whether its value is kept out of pages, history and the log. */
    public boolean isSecret() {
        return isMarkedSecret() || model.password();
    }

    /**
     * Whether the application has marked it as secret. Such a value is not trimmed, and is never stored unencrypted.
     */
    public boolean isMarkedSecret() {
        return model.secret() || widget == Widget.PASSWORD;
    }

    /** Whether it is read-only or removed, so that callers cannot set its value. */
    public boolean isFixed() {
        return readOnly || isRemoved();
    }

    @Override
    public FieldSpec readOnly() {
        readOnly = true;
        return this;
    }

    public boolean isRemoved() {
        return removed || skipped;
    }

    @Override
    public void remove() {
        removed = true;
    }

    /** The settings of its rows if it is a list of records, and otherwise null. */
    public @Nullable InlineModel inline() {
        return inline;
    }

    @Override
    public FieldSpec rows(int min, int max) {
        InlineModel old = requireRows();
        if (min < 0 || max < min) {
            throw misuse("there cannot be between " + min + " and " + max + " rows");
        }
        inline = new InlineModel(old.style(), old.extra(), min, max, old.singular(), old.collapsed(), old.cssClass());
        return this;
    }

    @Override
    public FieldSpec extraRows(int extra) {
        InlineModel old = requireRows();
        inline = new InlineModel(
                old.style(), Math.max(0, extra), old.min(), old.max(), old.singular(), old.collapsed(), old.cssClass());
        return this;
    }

    @Override
    public FieldSpec style(Inline.Style style) {
        InlineModel old = requireRows();
        inline = new InlineModel(
                style, old.extra(), old.min(), old.max(), old.singular(), old.collapsed(), old.cssClass());
        return this;
    }

    @Override
    public FieldSpec collapsed(boolean collapsed) {
        InlineModel old = requireRows();
        inline = new InlineModel(
                old.style(), old.extra(), old.min(), old.max(), old.singular(), collapsed, old.cssClass());
        return this;
    }

    private InlineModel requireRows() {
        if (inline == null) {
            throw misuse("only a list of records has rows");
        }
        return inline;
    }

    private IllegalArgumentException misuse(String why) {
        return new IllegalArgumentException("The field '" + model.name() + "': " + why);
    }
}
