package io.quarkiverse.actions.runtime.model;

import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Deleted;
import io.quarkiverse.actions.Edited;
import java.util.List;
import java.util.Map;

/**
 * What the extension does to the object of an action's {@link Created}, {@link Edited} or {@link Deleted} parameter.
 *
 * @param attributes the entity's own attributes that become inputs
 * @param structures by path, the attributes at any depth that are more than one value
 * @param mappedBy by path, for each of those that is mapped by the other side, the attribute there
 * @param keyParts the paths of the attributes that are in the key of a child row, and so can be given for a new row only
 */
public record ChangeModel(
        Kind kind,
        String parameter,
        List<String> attributes,
        Map<String, Structure> structures,
        Map<String, String> mappedBy,
        List<String> keyParts) {

    /** The name of the object in a run if its parameter is named like one of the attributes, which keeps that name. */
    public static final String OBJECT = "#changed";

    public static final ChangeModel NONE = new ChangeModel(Kind.NONE, "", List.of(), Map.of(), Map.of(), List.of());

    public Structure structureOf(String path) {
        return structures.getOrDefault(path, Structure.VALUE);
    }

    /** Whether there are only values and embedded objects below a path. */
    public boolean holdsOnlyValues(String path) {
        return structures.entrySet().stream()
                .noneMatch(below -> below.getKey().startsWith(path + ".") && below.getValue() != Structure.EMBEDDED);
    }

    /** How an attribute is stored, and so how it is edited. */
    public enum Structure {
        /** A basic attribute, or a to-one association whose object is picked. */
        VALUE,
        EMBEDDED,
        /** A to-one association whose object has its own attributes edited. */
        RELATED,
        /** A many-to-many association. */
        MEMBERS,
        /** An element collection. */
        ELEMENTS,
        /** A one-to-many association whose objects are edited as rows. */
        CHILDREN;

        public boolean isCollection() {
            return this == MEMBERS || this == ELEMENTS || this == CHILDREN;
        }
    }

    /** What happens to the object. */
    public enum Kind {
        NONE,
        CREATE,
        EDIT,
        DELETE
    }
}
