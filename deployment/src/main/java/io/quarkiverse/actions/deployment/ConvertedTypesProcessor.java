package io.quarkiverse.actions.deployment;

import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.CombinedIndexBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveHierarchyBuildItem;
import io.quarkus.deployment.pkg.NativeConfig;
import io.quarkus.deployment.util.JandexUtil;
import jakarta.persistence.AttributeConverter;
import java.util.List;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;

/**
 * Registers the Java types of attribute converters for reflection in a native image. If a converter encrypts, the write
 * guard can only find out whether a value has changed by reading its fields.
 */
class ConvertedTypesProcessor {

    private static final DotName CONVERTER = DotName.createSimple(AttributeConverter.class);

    @BuildStep
    List<ReflectiveHierarchyBuildItem> convertedTypes(CombinedIndexBuildItem combined, NativeConfig nativeImage) {
        if (!nativeImage.enabled()) {
            return List.of();
        }
        IndexView index = combined.getComputingIndex();
        return combined.getIndex().getAllKnownImplementations(CONVERTER).stream()
                .flatMap(converter -> JandexUtil.resolveTypeParameters(converter.name(), CONVERTER, index).stream()
                        .limit(1))
                .map(type -> ReflectiveHierarchyBuildItem.builder(type)
                        .index(index)
                        .constructors(false)
                        .methods(false)
                        .source("Quarkus Actions")
                        .build())
                .toList();
    }
}
