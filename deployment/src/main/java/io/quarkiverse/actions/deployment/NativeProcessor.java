package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.write.PrivateField;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveFieldBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveHierarchyBuildItem;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.Type;

/** Registers what a native image cannot find by itself, so that an application needs no configuration for it. */
class NativeProcessor {

    @BuildStep
    List<ReflectiveFieldBuildItem> hibernateFields() {
        return PrivateField.ALL.stream()
                .map(field -> new ReflectiveFieldBuildItem(
                        "Quarkus Actions", field.owner().getName(), field.name()))
                .toList();
    }

    /** Classes are loaded by name, constraints need their method, and records are taken apart and built. */
    @BuildStep
    List<ReflectiveClassBuildItem> signatures(VerifiedActionsBuildItem verified, DeclaredActionsBuildItem discovered) {
        Set<String> loadedByName = new TreeSet<>();
        Set<String> reflected = new TreeSet<>();
        for (BeanMethod member : verified.methods.values()) {
            reflected.add(member.method().declaringClass().name().toString());
            member.method().parameterTypes().forEach(type -> collect(type, discovered.types, loadedByName, reflected));
            member.parameters()
                    .forEach(parameter -> collect(parameter.type(), discovered.types, loadedByName, reflected));
            collect(member.returnType(), discovered.types, loadedByName, reflected);
        }
        loadedByName.addAll(List.of(List.class.getName(), Void.class.getName()));
        loadedByName.addAll(discovered.fieldTypes.keySet());
        verified.admins.forEach(admin -> loadedByName.add(admin.entity()));
        for (ActionModel action : verified.actions) {
            Optional.ofNullable(action.entity()).ifPresent(loadedByName::add);
            // Inputs that are attributes are in no signature.
            action.inputs()
                    .forEach(input -> collect(
                            ClassType.create(input.type().className()), discovered.types, loadedByName, reflected));
        }
        loadedByName.addAll(discovered.fieldTypes.values());
        return List.of(
                ReflectiveClassBuildItem.builder(loadedByName)
                        .constructors(false)
                        .build(),
                ReflectiveClassBuildItem.builder(reflected).methods().fields().build());
    }

    /** Jackson writes results, but never looks into an entity. */
    @BuildStep
    List<ReflectiveHierarchyBuildItem> results(VerifiedActionsBuildItem verified, DeclaredActionsBuildItem discovered) {
        return verified.methods.values().stream()
                .filter(BeanMethod::isAction)
                .map(action -> ReflectiveHierarchyBuildItem.builder(TypeIndex.withoutUni(action.returnType()))
                        .index(discovered.types.index())
                        .ignoreTypePredicate(
                                name -> ReflectiveHierarchyBuildItem.DefaultIgnoreTypePredicate.INSTANCE.test(name)
                                        || discovered.types.isEntity(ClassType.create(name)))
                        .source(action.location())
                        .build())
                .toList();
    }

    private static void collect(Type type, TypeIndex types, Set<String> loadedByName, Set<String> reflected) {
        if (type.kind() == Type.Kind.VOID) {
            return;
        } else if (type.kind() == Type.Kind.PARAMETERIZED_TYPE) {
            type.asParameterizedType()
                    .arguments()
                    .forEach(argument -> collect(argument, types, loadedByName, reflected));
        }
        loadedByName.add(TypeIndex.boxed(type).name().toString());
        ClassInfo info = types.classOf(type).orElse(null);
        if (info != null
                && (info.isRecord() || info.isEnum())
                && reflected.add(info.name().toString())) {
            info.recordComponents().forEach(component -> collect(component.type(), types, loadedByName, reflected));
        }
    }
}
