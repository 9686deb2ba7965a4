package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.FieldType;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkus.deployment.util.JandexUtil;
import java.util.Map;
import java.util.TreeMap;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;

/** Finds the application's own field types. */
public final class FieldTypeDiscovery {

    private static final DotName FIELD_TYPE = DotName.createSimple(FieldType.class);

    private FieldTypeDiscovery() {}

    /** The class name of each {@code FieldType}, keyed by the class name of its values. */
    public static Map<String, String> find(TypeIndex types, BuildErrors errors) {
        Map<String, String> found = new TreeMap<>();
        for (ClassInfo candidate : types.index().getAllKnownImplementations(FIELD_TYPE)) {
            if (candidate.isAbstract()) {
                continue;
            }
            String location = TypeIndex.simpleName(candidate.name());
            Type value = JandexUtil.resolveTypeParameters(candidate.name(), FIELD_TYPE, types.index())
                    .get(0);
            if (value.kind() != Type.Kind.CLASS) {
                errors.add(
                        ErrorCode.BAD_SIGNATURE,
                        location,
                        "a FieldType is for a class without type parameters, not " + TypeIndex.displayName(value),
                        "Wrap the value in a record of your own.");
                continue;
            }
            String other = found.put(value.name().toString(), candidate.name().toString());
            if (other != null) {
                errors.add(
                        ErrorCode.DUPLICATE_NAME,
                        location,
                        Names.simple(other) + " is the FieldType of " + TypeIndex.displayName(value) + " too",
                        "Keep one of them.");
            }
        }
        return found;
    }
}
