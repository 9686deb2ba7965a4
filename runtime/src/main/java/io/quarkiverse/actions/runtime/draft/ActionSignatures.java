package io.quarkiverse.actions.runtime.draft;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.KeyLayout;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.run.plan.ActionPlan;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * Detects that an action has changed incompatibly since a draft or a background run was stored, as after a
 * redeployment. A signature describes the action's entity key and inputs, and is stored with the data.
 */
final class ActionSignatures {

    private static final String ACTION_ENTRY = "#action";
    private static final String DEFAULT_ENTRY = "#default ";

    /**
     * A stored digest can only be matched by undoing possible changes and hashing again. This limits the combinations.
     */
    private static final int MAX_GUESSED_CHANGES = 3;

    private final EntityRegistry entities;

    ActionSignatures(EntityRegistry entities) {
        this.entities = entities;
    }

    /** The signature of a draft: a digest of everything that determines how its entity keys and answers are read. */
    static String ofDraft(ActionModel action) {
        return digest(action, Set.of());
    }

    /** Whether a stored draft is compatible with the action. Marking an input as secret is a compatible change. */
    static boolean matchesDraft(String stored, ActionModel action) {
        return matchesDigest(stored, action, false);
    }

    /**
     * The signature of a background run, as JSON. It covers only what the run depends on: the entity key, the inputs
     * that were {@code sent}, and the defaults of the others.
     */
    String ofPayload(ActionPlan plan, Set<String> sent) {
        Map<String, String> entries = entriesOf(plan);
        Set<String> needed = new HashSet<>(sent);
        needed.add(ACTION_ENTRY);
        plan.model().inputs().stream()
                .filter(input -> !sent.contains(input.name()))
                .forEach(input -> needed.add(DEFAULT_ENTRY + input.name()));
        entries.keySet().removeIf(path -> !needed.contains(FieldPath.of(path).input()));
        return JsonTrees.write(entries);
    }

    /**
     * Whether a queued run is compatible with the action, which may have gained inputs. Earlier releases stored a
     * draft's digest in place of the JSON.
     */
    boolean matchesPayload(String stored, ActionPlan plan) {
        return stored.startsWith("{")
                ? entriesOf(plan).entrySet().containsAll(JsonTrees.read(stored).entrySet())
                : matchesDigest(stored, plan.model(), true);
    }

    private Map<String, String> entriesOf(ActionPlan plan) {
        ActionModel action = plan.model();
        Map<String, String> entries = new TreeMap<>();
        entries.put(
                ACTION_ENTRY,
                (action.selects() ? KeyLayout.of(plan.lookup()) : "") + " " + action.bulk() + " "
                        + action.transactional());
        describe(action.inputs(), FieldPath.EMPTY, entries);
        return entries;
    }

    private void describe(List<InputModel> inputs, FieldPath parent, Map<String, String> entries) {
        for (InputModel input : inputs) {
            FieldPath path = parent.child(input.name());
            entries.put(path.text(), describe(input.type()));
            if (!input.defaultValue().isEmpty()) {
                entries.put(
                        parent.equals(FieldPath.EMPTY)
                                ? DEFAULT_ENTRY + path
                                : path.child(DEFAULT_ENTRY).text(),
                        describe(input.type()) + " " + Digests.of(input.defaultValue()));
            }
            describe(input.components(), path, entries);
        }
    }

    private String describe(TypeModel type) {
        return type.kind() + " "
                + switch (type.kind()) {
                    case LIST, SET -> describe(requireNonNull(type.element()));
                    case ENTITY -> KeyLayout.of(new KeyLookup(entities.type(Classes.load(type.className())), ""));
                    case SCALAR -> type.className();
                    case FILE, RECORD -> "";
                };
    }

    /** A compatible change to an input: it was added if {@code isNew}, and otherwise marked as secret. */
    private record Change(FieldPath path, boolean isNew) {}

    private static boolean matchesDigest(String stored, ActionModel action, boolean mayHaveNewInputs) {
        List<Change> possible = new ArrayList<>();
        listChanges(action.inputs(), FieldPath.EMPTY, possible);
        possible.removeIf(change -> change.isNew() && !mayHaveNewInputs);
        return matchesAfterUndoing(stored, action, Set.of(), possible);
    }

    private static void listChanges(List<InputModel> inputs, FieldPath parent, List<Change> changes) {
        for (InputModel input : inputs) {
            if (!input.required()) {
                changes.add(new Change(parent.child(input.name()), true));
            }
            if (input.secret()) {
                changes.add(new Change(parent.child(input.name()), false));
            }
            listChanges(input.components(), parent.child(input.name()), changes);
        }
    }

    private static boolean matchesAfterUndoing(
            String stored, ActionModel action, Set<Change> undone, List<Change> possible) {
        if (stored.equals(digest(action, undone))) {
            return true;
        }
        for (int i = 0; i < possible.size() && undone.size() < MAX_GUESSED_CHANGES; i++) {
            Set<Change> more = new HashSet<>(undone);
            more.add(possible.get(i));
            if (matchesAfterUndoing(stored, action, more, possible.subList(i + 1, possible.size()))) {
                return true;
            }
        }
        return false;
    }

    /**
     * The digest that the action had before the {@code undone} changes. The hashed text is a stored format: never
     * change it.
     */
    private static String digest(ActionModel action, Set<Change> undone) {
        List<String> pages = action.wizard().pages().stream()
                .map(page -> page.name()
                        + page.inputs().stream()
                                .filter(input -> !undone.contains(new Change(FieldPath.of(input), true)))
                                .toList())
                .toList();
        return Digests.of(action.entity() + " " + action.selectedBy() + " " + pages
                + inputsAsText(action.inputs(), FieldPath.EMPTY, undone));
    }

    private static String inputsAsText(List<InputModel> inputs, FieldPath parent, Set<Change> undone) {
        return inputs.stream()
                .filter(input -> !undone.contains(new Change(parent.child(input.name()), true)))
                .map(input -> input.name() + ":" + input.type().kind() + ":"
                        + requireNonNullElse(input.type().element(), input.type())
                                .className() + ":"
                        + (input.secret() && !undone.contains(new Change(parent.child(input.name()), false)))
                        + inputsAsText(input.components(), parent.child(input.name()), undone))
                .collect(joining(",", "(", ")"));
    }
}
