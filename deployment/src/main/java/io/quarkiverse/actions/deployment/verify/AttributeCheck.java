package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.Types;
import jakarta.persistence.Column;
import java.util.List;
import java.util.Optional;
import org.hibernate.annotations.NaturalId;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Checks the attributes of an entity that an annotation names. */
public record AttributeCheck(Types types, Mistakes mistakes) {

    /** The path may lead through embedded objects and references. */
    public void checkText(Type entity, String path, String place) {
        Optional<Type> reached = Optional.of(entity);
        for (String name : path.split("\\.", -1)) {
            reached = reached.flatMap(owner -> types.attribute(owner, name)).map(FieldInfo::type);
        }
        if (reached.filter(type -> Types.is(type, String.class)).isEmpty()) {
            mistakes.add(
                    Code.BAD_ATTRIBUTE_PATH,
                    place,
                    "'" + path + "' is not a String attribute of " + Types.display(entity),
                    "Name a persistent String field.");
        }
    }

    /** If two rows shared a value, one key would select both. */
    public void checkUnique(Type entity, String name, String place) {
        Optional<FieldInfo> field = types.attribute(entity, name);
        if (field.filter(found -> Annotations.flag(found.declaredAnnotation(Column.class), "unique", false)
                        || isOnlyNaturalId(found))
                .isEmpty()) {
            mistakes.add(
                    Code.BAD_ATTRIBUTE_PATH,
                    place,
                    "'" + name + "' is not a unique attribute of " + Types.display(entity),
                    "Name a field with @Column(unique = true), or the entity's only @NaturalId.");
        }
    }

    private static boolean isOnlyNaturalId(FieldInfo field) {
        return field.declaringClass().fields().stream()
                .filter(candidate -> candidate.hasDeclaredAnnotation(NaturalId.class))
                .toList()
                .equals(List.of(field));
    }
}
