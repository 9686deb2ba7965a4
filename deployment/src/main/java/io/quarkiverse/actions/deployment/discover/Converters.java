package io.quarkiverse.actions.deployment.discover;

import io.quarkus.deployment.util.JandexUtil;
import jakarta.persistence.AttributeConverter;
import jakarta.persistence.Convert;
import jakarta.persistence.Converter;
import jakarta.persistence.Converts;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;
import org.jboss.jandex.VoidType;

/** Finds the {@code AttributeConverter} of an attribute. Each method gives the Java type of the converter's column. */
record Converters(TypeIndex types) {

    /** Stands for the column's type where {@code disableConversion} is set. */
    static final Type DISABLED = VoidType.VOID;

    private static final DotName ATTRIBUTE_CONVERTER = DotName.createSimple(AttributeConverter.class);
    private static final DotName CONVERT = DotName.createSimple(Convert.class);
    private static final DotName CONVERTS = DotName.createSimple(Converts.class);

    /** From a {@code @Convert} for {@code path} on the owner's class, or among the annotations of the path's first attribute. */
    Optional<Type> declaredFor(Type owner, List<AnnotationInstance> annotations, List<String> path) {
        return Stream.concat(
                        types.hierarchy(owner).keySet().stream()
                                .flatMap(info -> naming(path, info.declaredAnnotations())),
                        naming(path.subList(1, path.size()), annotations))
                .flatMap(convert -> Annotations.booleanValue(convert, "disableConversion", false)
                        ? Stream.of(DISABLED)
                        : Annotations.value(convert, "converter")
                                .map(value -> TypeIndex.boxed(
                                        typesOf(value.asClass().name()).get(1)))
                                .stream())
                .findFirst();
    }

    /** From a converter that applies itself to every attribute of this type. */
    Optional<Type> autoApplied(Type type) {
        return types.index().getAnnotations(Converter.class).stream()
                .filter(converter -> Annotations.booleanValue(converter, "autoApply", false))
                .map(converter -> typesOf(converter.target().asClass().name()))
                .filter(both -> types.isAssignable(type, both.get(0)))
                .map(both -> both.get(1))
                .findFirst();
    }

    private static Stream<AnnotationInstance> naming(List<String> path, Collection<AnnotationInstance> annotations) {
        return annotations.stream()
                .flatMap(annotation -> annotation.name().equals(CONVERTS)
                        ? Stream.of(annotation.value().asNestedArray())
                        : Stream.of(annotation))
                .filter(annotation -> annotation.name().equals(CONVERT)
                        && Annotations.stringValue(annotation, "attributeName").equals(String.join(".", path)));
    }

    /** The types in the entity and in the column. A raw converter applies to nothing, and has a column of no known type. */
    private List<Type> typesOf(DotName converter) {
        List<Type> unknown = List.of(ClassType.create(Void.class), ClassType.OBJECT_TYPE);
        try {
            List<Type> found = JandexUtil.resolveTypeParameters(converter, ATTRIBUTE_CONVERTER, types.index());
            return found.size() == 2 ? found : unknown;
        } catch (IllegalArgumentException unresolved) {
            return unknown;
        }
    }
}
