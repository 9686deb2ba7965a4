package io.quarkiverse.actions.runtime.input.field;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.AttributeAccess;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.ChangeModel.Structure;
import org.jspecify.annotations.Nullable;

/**
 * The attribute that a field of a {@code @Created} or {@code @Edited} action stands for, at any depth.
 *
 * @param path from the action's entity
 * @param owner the entity or embeddable that has it, and so its constraints
 * @param mapped null while the build describes the form, since there is no mapping yet
 * @param mappedAccess null whenever {@code mapped} is
 */
public record FieldAttribute(
        ChangeModel change,
        String path,
        Class<?> owner,
        @Nullable Attribute mapped,
        @Nullable AttributeAccess mappedAccess) {

    public FieldAttribute(ChangeModel change, String path, Class<?> owner, @Nullable Attribute mapped) {
        this(
                change,
                path,
                owner,
                mapped,
                mapped == null
                        ? null
                        : new AttributeAccess(
                                mapped.steps().get(mapped.steps().size() - 1),
                                change.mappedBy().getOrDefault(path, "")));
    }

    /** Reads and writes it in the object that holds it, in the running application. */
    public AttributeAccess access() {
        return requireNonNull(mappedAccess);
    }

    /** Whether its parts have stored values, which they keep if they are left out. */
    public boolean keepsOmittedParts() {
        return change.kind() == ChangeModel.Kind.EDIT
                && change.structures().entrySet().stream()
                        .noneMatch(outer -> outer.getValue() == Structure.ELEMENTS
                                && (path + ".").startsWith(outer.getKey() + "."));
    }

    /** Its mapping, in the running application. */
    public Attribute mapping() {
        return requireNonNull(mapped);
    }

    public Structure structure() {
        return change.structureOf(path);
    }

    /** Whether it is in the key of a child row. */
    public boolean isKeyPart() {
        return change.keyParts().contains(path);
    }

    /** Whether its values, or its elements, are instances of an embeddable that has only values in the form. */
    public boolean isValueObject() {
        return (structure() == Structure.EMBEDDED || structure() == Structure.ELEMENTS) && change.holdsOnlyValues(path);
    }
}
