package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.AttributePath;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.deployment.verify.KeyCheck;
import io.quarkiverse.actions.deployment.verify.PathCheck;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import io.quarkiverse.actions.runtime.model.InputModel;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.jandex.Type;

/** Turns the paths that a {@code @Created} or {@code @Edited} parameter lists into a tree of inputs, and checks them. */
final class PathReader {

    private final ModelContext context;
    private final String location;
    private final PathCheck check;
    private final AttributeInputs inputs;
    private final Map<String, Structure> structures = new LinkedHashMap<>();
    private final Map<String, String> mappedBy = new LinkedHashMap<>();
    private final List<String> keyParts = new ArrayList<>();

    PathReader(ModelContext context, ChangeModel.Kind kind, String location) {
        this.context = context;
        this.location = location;
        this.check = new PathCheck(context.types(), kind);
        this.inputs = new AttributeInputs(context, location);
    }

    Map<String, Structure> structures() {
        return structures;
    }

    Map<String, String> mappedBy() {
        return mappedBy;
    }

    List<String> keyParts() {
        return keyParts;
    }

    /** The input of each attribute of the entity that a path starts with, in the order of their first paths. */
    Map<AttributePath, InputModel> read(Type entity, List<String> paths) {
        Map<AttributePath, InputModel> found = new LinkedHashMap<>();
        byFirstName(paths)
                .forEach((name, rests) -> AttributePath.of(context.types(), entity, name)
                        .ifPresentOrElse(
                                attribute -> input(attribute, rests).ifPresent(input -> found.put(attribute, input)),
                                () -> new AttributeCheck(context.types(), context.errors())
                                        .require(entity, name, location, List.of())));
        return found;
    }

    /** What follows each first name. A path that ends there leaves the empty string. */
    private static Map<String, List<String>> byFirstName(List<String> paths) {
        Map<String, List<String>> rests = new LinkedHashMap<>();
        for (String path : paths) {
            String[] parts = path.split("\\.", 2);
            rests.computeIfAbsent(parts[0], name -> new ArrayList<>()).add(parts.length == 1 ? "" : parts[1]);
        }
        return rests;
    }

    private Optional<InputModel> input(AttributePath attribute, List<String> rests) {
        List<String> onward = rests.stream().filter(rest -> !rest.isEmpty()).toList();
        boolean whole = onward.size() < rests.size();
        Structure structure = attribute.structure(!onward.isEmpty());
        Optional<PathCheck.Obstacle> obstacle = check.of(attribute, !onward.isEmpty());
        if (obstacle.isPresent()) {
            return refuse(attribute, obstacle.get().reason(), obstacle.get().fix());
        } else if (structure == Structure.RELATED && whole) {
            return refuse(
                    attribute,
                    "One form cannot both pick its object and edit it",
                    "List either '" + attribute.path()
                            + "' or paths through it, and write a second action for the other.");
        }
        if (structure != Structure.VALUE) {
            structures.put(attribute.path(), structure);
        }
        if (!attribute.mappedBy().isEmpty()) {
            mappedBy.put(attribute.path(), attribute.mappedBy());
        }
        if (check.isKeyOfChild(attribute)) {
            keyParts.add(attribute.path());
        }
        if (!attribute.holdsEmbeddable() && structure != Structure.RELATED && structure != Structure.CHILDREN) {
            return onward.isEmpty()
                    ? Optional.of(inputs.leaf(attribute))
                    : unknown(attribute, onward.get(0), List.of());
        }
        Map<String, List<String>> listed = byFirstName(onward);
        if (whole && attribute.holdsEmbeddable()) {
            attribute.children().stream()
                    .filter(part ->
                            isElement(attribute) || check.of(part, false).isEmpty())
                    .filter(part -> !part.has("Formula") && !part.has("Parent"))
                    .forEach(part -> listed.putIfAbsent(part.name(), List.of("")));
        } else if (isElement(attribute)) {
            return refuse(
                    attribute,
                    "Its elements have no identity, so the parts that are not listed would be lost",
                    "List '" + attribute.path() + "' whole.");
        }
        return group(attribute, structure, listed);
    }

    private static boolean isElement(AttributePath attribute) {
        return attribute.withEnclosing().anyMatch(each -> each.has("ElementCollection"));
    }

    private Optional<InputModel> group(AttributePath attribute, Structure structure, Map<String, List<String>> listed) {
        if (listed.isEmpty()) {
            return refuse(attribute, "Hibernate would save none of its parts", "Take it out of the list.");
        } else if (structure == Structure.RELATED || structure == Structure.CHILDREN) {
            new KeyCheck(context.types(), context.errors()).check(attribute.target(), location);
        }
        List<InputModel> parts = new ArrayList<>();
        listed.forEach((name, rests) -> attribute
                .child(name)
                .map(part -> input(part, rests))
                .orElseGet(() -> unknown(attribute, name, attribute.children()))
                .ifPresent(parts::add));
        return Optional.of(inputs.group(attribute, structure, parts));
    }

    private Optional<InputModel> unknown(AttributePath owner, String name, List<AttributePath> known) {
        String path = owner.path() + "." + name;
        context.errors()
                .unknownAttribute(
                        location,
                        path,
                        TypeIndex.displayName(owner.target()),
                        known.stream().map(AttributePath::path).toList(),
                        "Name a persistent field.");
        return Optional.empty();
    }

    private Optional<InputModel> refuse(AttributePath attribute, String reason, String fix) {
        context.errors()
                .add(
                        ErrorCode.BAD_ATTRIBUTE_PATH,
                        location,
                        "'" + attribute.path() + "' cannot be set from a form. " + reason,
                        fix);
        return Optional.empty();
    }
}
