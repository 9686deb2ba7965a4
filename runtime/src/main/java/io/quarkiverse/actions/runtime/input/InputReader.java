package io.quarkiverse.actions.runtime.input;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Problem;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.text.Texts;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** The inputs of one call: what was sent, read against the form as it stands when each is first needed. */
public final class InputReader {

    /** What to make of inputs that were not sent. */
    public enum Omitted {
        /** Required ones are refused, and the others get their defaults. */
        REFUSE,
        /** As {@link #REFUSE} if all that is required was sent. Otherwise they are unknown, and what reads them is skipped. */
        FORGIVE,
        /** They have the values that a new form holds. */
        PREFILL
    }

    private final Form form;
    private final boolean dynamic;
    private final RawInput sent;
    private final Omitted omitted;
    private final Texts texts;
    private final int maxElements;
    private final Map<String, ParsedInput> drafts = new HashMap<>();
    private final Set<String> taken = new HashSet<>();
    private boolean complete = true;

    /** A {@code dynamic} form is changed by the call, so it gets a copy. */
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
     * The declared inputs that have a value or a problem; {@code constraints} finds those of a record that is half filled in.
     *
     * @throws Rejection if the form cannot grow and something was sent that it does not have
     */
    public List<String> known(ConstraintChecker constraints, Predicate<String> isConditional) {
        if (dynamic && omitted != Omitted.PREFILL && !form.canGrow()) {
            refuseUnknown(sent.membersFor(form.all()), List.of());
        }
        if (omitted == Omitted.PREFILL || (dynamic && omitted == Omitted.REFUSE)) {
            return form.all().stream().map(Field::name).toList();
        }
        Map<String, ?> members = sent.membersFor(form.all());
        form.all().forEach(field -> drafts.put(field.name(), read(field, members)));
        if (!dynamic) {
            refuseUnknown(members, drafts.values());
        }
        complete = omitted == Omitted.REFUSE
                || drafts.values().stream()
                        .allMatch(parsed -> parsed.context().omissions().isEmpty());
        return form.all().stream()
                .map(Field::name)
                .filter(name -> complete
                        || isConditional.test(name)
                        || (members.containsKey(name)
                                && requireNonNull(drafts.get(name)).canBeJudged(constraints)))
                .toList();
    }

    /** Whether a dry run has to do without an input, since it is not, or not wholly, there yet. */
    public boolean lacks(Field field, ConstraintChecker constraints) {
        if (omitted != Omitted.FORGIVE || field.settings().isFixed()) {
            return false;
        }
        Map<String, ?> members = sent.membersFor(List.of(field));
        return !(complete || members.containsKey(field.name()))
                || !read(field, members).canBeJudged(constraints);
    }

    /** The paths of the required values of a step that were not sent. */
    public List<String> missingFrom(String step) {
        return form.all().stream()
                .filter(field -> form.stepOf(field.name()).equals(step))
                .flatMap(field -> read(field, sent.membersFor(List.of(field))).omitted().stream())
                .toList();
    }

    /** What each field holds when the form is drawn. */
    public Map<String, Object> shown() {
        Map<String, ?> members = sent.shownFor(form.all());
        Map<String, Object> values = new HashMap<>();
        for (Field field : form.all()) {
            field.passInitialDown();
            boolean typed = members.containsKey(field.name()) || !sent.isNew(field.name());
            Optional.ofNullable(
                            typed && !field.settings().isFixed()
                                    ? members.get(field.name())
                                    : field.prefilled(sent.localeAndZone()))
                    .ifPresent(value -> values.put(field.name(), value));
        }
        return values;
    }

    /** Reads an input for good. From now on it cannot be removed or made read-only. */
    public ParsedInput take(Field field) {
        if (!field.settings().isFixed()) {
            taken.add(field.name());
        }
        ParsedInput cached = dynamic ? null : drafts.get(field.name());
        if (cached != null) {
            return cached;
        }
        Map<String, ?> members = sent.membersFor(List.of(field));
        field.passInitialDown();
        if (omitted == Omitted.PREFILL && sent.isNew(field.name())) {
            members = Field.prefilled(List.of(field), sent.localeAndZone());
        }
        ParsedInput parsed = read(field, members);
        refuseUnknown(Map.of(), List.of(parsed));
        return parsed;
    }

    /** The added fields that have a value or a problem, once nothing can be added any more. */
    public List<Field> added(boolean formIsFinal) {
        Map<String, ?> members = sent.membersFor(form.all());
        if (formIsFinal) {
            refuseUnknown(members, List.of());
        }
        return form.added().stream()
                .filter(field -> omitted != Omitted.FORGIVE
                        || members.containsKey(field.name())
                        || (complete && !field.settings().isRequired()))
                .toList();
    }

    /** Fails if an input was fixed after its value had been handed out, since that value would have been the caller's. */
    public void requireTakenUnfixed(String place) {
        taken.stream()
                .filter(name -> form.get(name).settings().isFixed())
                .findFirst()
                .ifPresent(name -> {
                    throw new IllegalStateException(place + " removes or fixes '" + name
                            + "', which it or a companion before it has already read."
                            + " Do that in a @Customize method that takes no input.");
                });
    }

    private ParsedInput read(Field field, Map<String, ?> members) {
        ParseContext context = new ParseContext(texts, sent.localeAndZone(), maxElements);
        return new ParsedInput(context, field.read(members, field.name(), context), omitted == Omitted.FORGIVE);
    }

    private void refuseUnknown(Map<String, ?> members, Collection<ParsedInput> inside) {
        ParseContext top = new ParseContext(texts, LocaleAndZone.PLAIN, maxElements);
        top.refuseUnknown(members, form.all(), "");
        List<Problem> unknown = new ArrayList<>(top.unknownMembers());
        inside.forEach(parsed -> unknown.addAll(parsed.context().unknownMembers()));
        if (!unknown.isEmpty()) {
            throw Rejection.of(unknown);
        }
    }
}
