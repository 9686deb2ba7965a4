package io.quarkiverse.actions.deployment.discover;

import java.util.List;
import org.jboss.jandex.ClassInfo;

/**
 * A class with {@code @Admin}.
 *
 * @param methods its {@code @Computed}, {@code @Segment} and {@code @RowScope} methods, and the {@code @Derive} methods that the
 *     scopes may use
 */
public record AdminDeclaration(ClassInfo bean, List<BeanMethod> methods) {

    public String location() {
        return TypeIndex.simpleName(bean.name());
    }
}
