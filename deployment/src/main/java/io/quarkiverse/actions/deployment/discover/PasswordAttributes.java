package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.runtime.model.Passwords;
import java.util.Optional;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.FieldInfo;
import org.jboss.jandex.Type;

/** Applies the rules of {@link Passwords} to the types and attributes of the application. */
public record PasswordAttributes(TypeIndex types) {
    private static final DotName ANNOTATION = DotName.createSimple(Passwords.ANNOTATION);

    public boolean canHoldPassword(Type type) {
        return !types.isEntity(type)
                && Passwords.canBePasswordType(
                        type.name().toString(),
                        types.classOf(type).filter(ClassInfo::isEnum).isPresent());
    }

    public static boolean isAnnotated(FieldInfo field) {
        return field.hasDeclaredAnnotation(ANNOTATION)
                || MappingAnnotations.getterOf(field)
                        .filter(getter -> getter.hasDeclaredAnnotation(ANNOTATION))
                        .isPresent();
    }

    /**
     * Whether an attribute path leads to a password, or to a string inside an embedded object that is named as
     * one.
     */
    public boolean isPassword(Type entity, String path) {
        Type reached = entity;
        boolean password = false;
        for (String name : path.split("\\.", -1)) {
            Optional<FieldInfo> field = types.attribute(reached, name);
            if (field.isEmpty()) {
                return false;
            }
            reached = types.typeOf(reached, field.get());
            reached = TypeIndex.memberType(reached).orElse(reached);
            password |= !types.isEntity(reached) && (Passwords.isName(name) || isAnnotated(field.get()));
        }
        return password && canHoldPassword(reached);
    }
}
