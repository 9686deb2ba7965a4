package io.quarkiverse.actions.runtime.input.parse;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.input.constraint.ConstraintChecker;
import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FieldSettings;
import io.quarkiverse.actions.runtime.input.field.ParseContext;
import io.quarkiverse.actions.runtime.input.field.RecordShape;
import io.quarkiverse.actions.runtime.input.field.StructureReader;
import io.quarkiverse.actions.runtime.input.form.Form;
import io.quarkiverse.actions.runtime.input.form.FormRows;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Parses the raw input of one call against the action's form. Companions may change the form while the call runs, so
 * each input is parsed when it is first needed.
 */
public final class InputReader {

    /** How to treat inputs that were not sent. */
    public enum Omitted {
        /** For a run: a required input is rejected, and the others get their defaults. */
        REJECT,
        /**
         * For a dry run: like {@link #REJECT} if every required input was sent. Otherwise the missing inputs have no
         * value, and the companions that read them are skipped.
         */
        TOLERATE,
        /** For rendering a form: they get the values that a new form shows. */
        PREFILL
    }

    private final Form form;
    private final boolean dynamic;
    private final RawInput sent;
    private final Omitted omitted;
    private final Texts texts;
    private final int maxElements;
    private final Map<String, ParsedInput> parsedByName = new HashMap<>();
    private final Set<String> used = new HashSet<>();
    private Map<ParseContext.EntityName, Object> loadedEntities = Map.of();
    /** Whether every required value was sent. It can only be false in a dry run. */
    private boolean complete = true;

    /** If {@code dynamic}, the call may customize the form, so the reader works on a copy. */
    public InputReader(Form declared, boolean dynamic, RawInput sent, Omitted omitted, Texts texts, int maxElements) {
        this.form = dynamic ? declared.copy() : declared;
        this.dynamic = dynamic;
        this.sent = sent;
        this.omitted = omitted;
        this.texts = texts;
        this.maxElements = maxElements;
    }

    public Form form() {
        return form;
    }

    /**
     * The names of the declared inputs that can be evaluated, because they have a value or a problem. A partly filled
     * record counts if one of its components breaks a constraint.
     *
     * @throws Rejection if an unknown input was sent, and no {@code @Customize} method could still add it
     */
    public List<String> parseAndListUsableInputs(ConstraintChecker constraints, Predicate<String> isConditional) {
        if (dynamic && omitted != Omitted.PREFILL && !form.mayGainFields()) {
            rejectUnknown(sent.valuesFor(form.allFields()), List.of());
        }
        if (omitted == Omitted.PREFILL || (dynamic && omitted == Omitted.REJECT)) {
            return form.allFields().stream().map(Field::name).toList();
        }
        Map<String, ?> members = sent.valuesFor(form.allFields());
        form.allFields().forEach(field -> parsedByName.put(field.name(), read(field, members)));
        if (!dynamic) {
            rejectUnknown(members, parsedByName.values());
        }
        complete = omitted == Omitted.REJECT
                || parsedByName.values().stream()
                        .allMatch(parsed -> parsed.context().missing().isEmpty());
        return form.allFields().stream()
                .map(Field::name)
                .filter(name -> complete
                        || isConditional.test(name)
                        || (members.containsKey(name)
                                && requireNonNull(parsedByName.get(name)).isEvaluable(constraints)))
                .toList();
    }

    /** Whether a dry run must skip an input, because it is missing or incomplete. */
    public boolean isIncomplete(Field field, ConstraintChecker constraints) {
        if (omitted != Omitted.TOLERATE || field.settings().isFixed()) {
            return false;
        }
        Map<String, ?> members = sent.valuesFor(List.of(field));
        return !(complete || members.containsKey(field.name()))
                || !read(field, members).isEvaluable(constraints);
    }

    /** The paths of the required values of a wizard step that were not sent. */
    public List<String> missingFrom(String step) {
        return form.allFields().stream()
                .filter(field -> form.stepOf(field.name()).equals(step))
                .flatMap(field -> read(field, sent.valuesFor(List.of(field))).missingPaths().stream())
                .toList();
    }

    /**
     * The values to render in the form, by input: what was sent, or the prefilled value for a new or read-only field.
     */
    public Map<String, Object> formValues() {
        Map<String, ?> members = sent.formValuesFor(form.allFields());
        Map<String, Object> values = new HashMap<>();
        for (Field field : form.allFields()) {
            passInitialToComponents(field);
            boolean typed = members.containsKey(field.name()) || !sent.isNew(field.name());
            Optional.ofNullable(
                            typed && !field.settings().isFixed()
                                    ? completed(field, members.get(field.name()))
                                    : field.prefilled(sent.localeAndZone()))
                    .ifPresent(value -> values.put(field.name(), value));
        }
        return values;
    }

    private @Nullable Object completed(Field field, @Nullable Object posted) {
        if (field.structure() == ChangeModel.Structure.VALUE) {
            return posted;
        }
        Object stored = field.prefilled(sent.localeAndZone());
        return posted == null ? stored : FormRows.complete(field, posted, stored);
    }

    /** Parses an input for use by a companion or the body. After this, it must not be removed or made read-only. */
    public ParsedInput use(Field field) {
        if (!field.settings().isFixed()) {
            used.add(field.name());
        }
        ParsedInput cached = dynamic ? null : parsedByName.get(field.name());
        if (cached != null) {
            return cached;
        }
        Map<String, ?> members = sent.valuesFor(List.of(field));
        passInitialToComponents(field);
        if (omitted == Omitted.PREFILL && sent.isNew(field.name())) {
            members = Field.prefilled(List.of(field), sent.localeAndZone());
        }
        ParsedInput parsed = read(field, members);
        rejectUnknown(Map.of(), List.of(parsed));
        return parsed;
    }

    /**
     * The added fields that can be evaluated. If {@code formIsFinal}, no more fields can be added, so unknown inputs
     * are rejected now.
     */
    public List<Field> evaluableAddedFields(boolean formIsFinal) {
        Map<String, ?> members = sent.valuesFor(form.allFields());
        if (formIsFinal) {
            rejectUnknown(members, List.of());
        }
        return form.addedFields().stream()
                .filter(field -> omitted != Omitted.TOLERATE
                        || members.containsKey(field.name())
                        || (complete && !field.settings().isRequired()))
                .toList();
    }

    /**
     * Fails if an input was removed or made read-only after it had been used. The value that was used came from the
     * caller, which is what the application meant to prevent.
     */
    public void requireUsedInputsEditable(String place) {
        used.stream()
                .filter(name -> form.get(name).settings().isFixed())
                .findFirst()
                .ifPresent(name -> {
                    throw new IllegalStateException(place + " removes or fixes '" + name
                            + "', which it or a companion before it has already read."
                            + " Do that in a @Customize method that takes no input.");
                });
    }

    /** Parses one field of a bulk edit by itself, before any object has given the form its values. */
    public ParsedInput parse(BulkEditFields.Leaf leaf) {
        return read(leaf.field(), leaf.path(), leaf.members());
    }

    /** Makes later parsing take the entities that this input has loaded. They must stay in the session. */
    public void reuseEntitiesOf(ParsedInput parsed) {
        loadedEntities = new HashMap<>(loadedEntities);
        loadedEntities.putAll(parsed.context().loadedEntities());
    }

    private ParsedInput read(Field field, Map<String, ?> members) {
        return read(field, field.path(), members);
    }

    private ParsedInput read(Field field, FieldPath path, Map<?, ?> members) {
        ParseContext context = new ParseContext(texts, sent.localeAndZone(), maxElements);
        context.reuse(loadedEntities);
        return new ParsedInput(
                context, new StructureReader(context).read(field, members, path), omitted == Omitted.TOLERATE);
    }

    private void rejectUnknown(Map<String, ?> members, Collection<ParsedInput> inside) {
        ParseContext top = new ParseContext(texts, LocaleAndZone.PLAIN, maxElements);
        top.reportUnknown(
                members.keySet(), form.allFields().stream().map(Field::name).toList(), FieldPath.EMPTY);
        List<Problem> unknown = new ArrayList<>(top.unknownMembers());
        inside.forEach(parsed -> unknown.addAll(parsed.context().unknownMembers()));
        if (!unknown.isEmpty()) {
            throw Rejection.of(unknown);
        }
    }

    /** Copies the initial value of a record to its components, so that a read-only component has a value. */
    private static void passInitialToComponents(Field field) {
        if (field.shape() instanceof RecordShape group
                && (group.attribute() == null || field.settings().hasInitial())) {
            FieldSettings settings = field.settings();
            Object initial = settings.initial();
            Map<String, @Nullable Object> members = initial == null ? Map.of() : group.membersOf(initial);
            for (Field component : group.components()) {
                if (!component.settings().hasInitial() && settings.hasInitialConflict()) {
                    component.settings().markInitialConflict();
                } else if (!component.settings().hasInitial() && !members.isEmpty()) {
                    component.settings().initial(members.get(component.name()));
                }
                passInitialToComponents(component);
            }
        }
    }
}
