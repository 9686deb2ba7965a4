package io.quarkiverse.actions.runtime.draft;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.KeyLayout;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.Classes;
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

/** Tells whether stored keys and inputs still mean to an action what they meant when they were stored. */
final class ActionSignatures {

    private static final String OF_ACTION = "#action";
    private static final String DEFAULT = "#default ";

    /** A digest can only be compared with guesses, whose number grows steeply with this. */
    private static final int MAX_GUESSED_CHANGES = 3;

    private final EntityRegistry entities;

    ActionSignatures(EntityRegistry entities) {
        this.entities = entities;
    }

    /** A digest, which changes with anything that would give the keys or answers of a draft another meaning. */
    static String ofDraft(ActionModel action) {
        return digest(action, Set.of());
    }

    /** An input that has become a secret still means the same. */
    static boolean fitsDraft(String stored, ActionModel action) {
        return fitsDigest(stored, action, false);
    }

    /** What a background run relies on, as JSON: its keys, the inputs that were {@code sent}, and the defaults of the rest. */
    String ofPayload(ActionPlan plan, Set<String> sent) {
        Map<String, String> meanings = meanings(plan);
        Set<String> relied = new HashSet<>(sent);
        relied.add(OF_ACTION);
        plan.model().inputs().stream()
                .filter(input -> !sent.contains(input.name()))
                .forEach(input -> relied.add(DEFAULT + input.name()));
        meanings.keySet().removeIf(path -> !relied.contains(InputModel.rootOf(path)));
        return JsonTrees.write(meanings);
    }

    /** An action may gain inputs while a run waits. Earlier releases stored a draft's digest with a run. */
    boolean fitsPayload(String stored, ActionPlan plan) {
        return stored.startsWith("{")
                ? meanings(plan).entrySet().containsAll(JsonTrees.read(stored).entrySet())
                : fitsDigest(stored, plan.model(), true);
    }

    private Map<String, String> meanings(ActionPlan plan) {
        ActionModel action = plan.model();
        Map<String, String> meanings = new TreeMap<>();
        meanings.put(
                OF_ACTION,
                (action.selects() ? KeyLayout.of(plan.lookup()) : "") + " " + action.bulk() + " "
                        + action.transactional());
        describe(action.inputs(), "", meanings);
        return meanings;
    }

    private void describe(List<InputModel> inputs, String prefix, Map<String, String> meanings) {
        for (InputModel input : inputs) {
            String path = prefix + input.name();
            meanings.put(path, describe(input.type()));
            if (!input.defaultValue().isEmpty()) {
                meanings.put(
                        prefix.isEmpty() ? DEFAULT + path : path + "." + DEFAULT,
                        describe(input.type()) + " " + Digests.of(input.defaultValue()));
            }
            describe(input.components(), path + ".", meanings);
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

    /** A change to an input that leaves stored answers their meaning. */
    private record Change(String path, boolean isNew) {}

    private static boolean fitsDigest(String stored, ActionModel action, boolean mayHaveNewInputs) {
        List<Change> possible = new ArrayList<>();
        listChanges(action.inputs(), "", possible);
        possible.removeIf(change -> change.isNew() && !mayHaveNewInputs);
        return fitsWithout(stored, action, Set.of(), possible);
    }

    private static void listChanges(List<InputModel> inputs, String prefix, List<Change> changes) {
        for (InputModel input : inputs) {
            if (!input.required()) {
                changes.add(new Change(prefix + input.name(), true));
            }
            if (input.secret()) {
                changes.add(new Change(prefix + input.name(), false));
            }
            listChanges(input.components(), prefix + input.name() + ".", changes);
        }
    }

    private static boolean fitsWithout(String stored, ActionModel action, Set<Change> undone, List<Change> possible) {
        if (stored.equals(digest(action, undone))) {
            return true;
        }
        for (int i = 0; i < possible.size() && undone.size() < MAX_GUESSED_CHANGES; i++) {
            Set<Change> more = new HashSet<>(undone);
            more.add(possible.get(i));
            if (fitsWithout(stored, action, more, possible.subList(i + 1, possible.size()))) {
                return true;
            }
        }
        return false;
    }

    /** The digest of the action as it was before these changes. What is digested must stay as released. */
    private static String digest(ActionModel action, Set<Change> undone) {
        List<String> pages = action.wizard().pages().stream()
                .map(page -> page.name()
                        + page.inputs().stream()
                                .filter(input -> !undone.contains(new Change(input, true)))
                                .toList())
                .toList();
        return Digests.of(
                action.entity() + " " + action.selectedBy() + " " + pages + listed(action.inputs(), "", undone));
    }

    private static String listed(List<InputModel> inputs, String prefix, Set<Change> undone) {
        return inputs.stream()
                .filter(input -> !undone.contains(new Change(prefix + input.name(), true)))
                .map(input -> input.name() + ":" + input.type().kind() + ":"
                        + requireNonNullElse(input.type().element(), input.type())
                                .className() + ":"
                        + (input.secret() && !undone.contains(new Change(prefix + input.name(), false)))
                        + listed(input.components(), prefix + input.name() + ".", undone))
                .collect(joining(",", "(", ")"));
    }
}
