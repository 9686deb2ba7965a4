package io.quarkiverse.actions.deployment;

import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.write.PrivateField;
import io.quarkus.deployment.annotations.BuildStep;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveClassBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveFieldBuildItem;
import io.quarkus.deployment.builditem.nativeimage.ReflectiveHierarchyBuildItem;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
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

    /**
     * Registers the classes in the signatures of actions and companions. At run time the extension loads them by
     * name, Hibernate Validator needs their {@code Method}, and records are read and constructed by reflection.
     */
    @BuildStep
    List<ReflectiveClassBuildItem> signatures(
            VerifiedActionsBuildItem verified, DeclaredActionsBuildItem discovered, AddableRecordsBuildItem addable) {
        Set<String> loadedByName = new TreeSet<>();
        Set<String> reflected = new TreeSet<>();
        for (BeanMethod beanMethod : verified.methods.values()) {
            reflected.add(beanMethod.method().declaringClass().name().toString());
            beanMethod
                    .method()
                    .parameterTypes()
                    .forEach(type -> collect(type, discovered.types, loadedByName, reflected));
            beanMethod
                    .parameters()
                    .forEach(parameter -> collect(parameter.type(), discovered.types, loadedByName, reflected));
            collect(beanMethod.returnType(), discovered.types, loadedByName, reflected);
        }
        loadedByName.addAll(List.of(List.class.getName(), Void.class.getName()));
        loadedByName.addAll(discovered.fieldTypes.keySet());
        addable.records
                .lists()
                .keySet()
                .forEach(name -> collect(ClassType.create(name), discovered.types, loadedByName, reflected));
        verified.admins.forEach(admin -> loadedByName.add(admin.entity()));
        for (ActionModel action : verified.actions) {
            Optional.ofNullable(action.entity()).ifPresent(loadedByName::add);
            // An input that comes from an attribute of an entity appears in no method signature.
            action.inputs().stream()
                    .flatMap(input -> classesOf(input.type()))
                    .forEach(name -> collect(
                            Type.create(
                                    DotName.createSimple(name),
                                    name.startsWith("[") ? Type.Kind.ARRAY : Type.Kind.CLASS),
                            discovered.types,
                            loadedByName,
                            reflected));
        }
        loadedByName.addAll(discovered.fieldTypes.values());
        return List.of(
                ReflectiveClassBuildItem.builder(loadedByName)
                        .constructors(false)
                        .build(),
                ReflectiveClassBuildItem.builder(reflected).methods().fields().build());
    }

    /** Registers result types for Jackson. Entities are left out, because they are written as a key and a label. */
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

    private static Stream<String> classesOf(TypeModel type) {
        Stream<TypeModel> parts = Stream.concat(
                Stream.ofNullable(type.element()), type.components().stream().map(InputModel::type));
        return Stream.concat(Stream.of(type.className()), parts.flatMap(NativeProcessor::classesOf));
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
