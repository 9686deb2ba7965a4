package io.quarkiverse.actions.deployment.discover;

import java.util.List;
import org.jboss.jandex.ClassInfo;

/**
 * A class with {@code @Admin}.
 *
 * @param methods its computed columns, its scopes, and the derived values that those may take
 */
public record AdminDeclaration(ClassInfo bean, List<BeanMethod> methods) {

    public String location() {
        return TypeIndex.simpleName(bean.name());
    }
}
