package io.quarkiverse.actions.deployment.discover;

import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AttributeWrites;
import io.quarkiverse.actions.runtime.model.StepModel;
import io.quarkus.deployment.bean.JavaBeanUtil;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EntityListeners;
import jakarta.persistence.PrePersist;
import jakarta.persistence.PreUpdate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.objectweb.asm.Handle;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds the attributes that an action's methods or an entity's callbacks may set. A body that fills in a slug or hashes a
 * password makes the input differ from what is written, and the column's limits must not refuse that input.
 */
public final class AttributeWriteFinder {

    private final TypeIndex types;

    /** The internal names of entities and embeddables, and of the classes and interfaces above them. */
    private final Set<String> persistent;

    public AttributeWriteFinder(TypeIndex types) {
        this.types = types;
        this.persistent = Stream.concat(
                        annotatedWith(Annotations.ENTITY), annotatedWith(DotName.createSimple(Embeddable.class)))
                .flatMap(this::hierarchyOf)
                .flatMap(type -> Stream.concat(Stream.of(type.name()), type.interfaceNames().stream()))
                .map(name -> name.toString('/'))
                .filter(name -> !name.startsWith("java/") && !name.startsWith("org/hibernate/"))
                .collect(toSet());
    }

    public AttributeWrites find(List<ActionModel> actions) {
        Map<String, List<String>> names = new TreeMap<>();
        actions.stream()
                .filter(action -> !action.change().attributes().isEmpty())
                .forEach(action -> names.put(action.id(), writtenBy(action)));
        if (!names.isEmpty()) {
            annotatedWith(Annotations.ENTITY)
                    .forEach(entity -> names.put(entity.name().toString(), writtenByCallbacksOf(entity)));
        }
        names.values().removeIf(List::isEmpty);
        return new AttributeWrites(names);
    }

    /** Only a method that is given the object can change it. */
    private List<String> writtenBy(ActionModel action) {
        Writes writes = new Writes();
        Stream.concat(
                        Stream.of(action.body()),
                        action.steps().stream()
                                .filter(step -> step.kind() == StepModel.Kind.AROUND
                                        || step.kind() == StepModel.Kind.VALIDATE
                                        || step.kind() == StepModel.Kind.DERIVE)
                                .filter(step ->
                                        step.reads().contains(action.change().parameter()))
                                .map(StepModel::method))
                .forEach(method -> writes.read(DotName.createSimple(method.owner()), method.name()));
        return List.copyOf(writes.names);
    }

    private List<String> writtenByCallbacksOf(ClassInfo entity) {
        Writes writes = new Writes();
        Stream<ClassInfo> family =
                Stream.concat(hierarchyOf(entity), types.index().getAllKnownSubclasses(entity.name()).stream());
        family.flatMap(type -> Stream.concat(Stream.of(type), listenersOf(type)))
                .flatMap(type -> type.methods().stream())
                .filter(method ->
                        method.hasDeclaredAnnotation(PrePersist.class) || method.hasDeclaredAnnotation(PreUpdate.class))
                .forEach(method -> writes.read(method.declaringClass().name(), method.name()));
        return List.copyOf(writes.names);
    }

    private Stream<ClassInfo> listenersOf(ClassInfo type) {
        return Stream.ofNullable(type.declaredAnnotation(EntityListeners.class))
                .flatMap(listeners -> Arrays.stream(listeners.value().asClassArray()))
                .flatMap(listener -> types.hierarchy(listener).keySet().stream());
    }

    private Stream<ClassInfo> annotatedWith(DotName annotation) {
        return types.index().getAnnotations(annotation).stream()
                .map(AnnotationInstance::target)
                .map(target -> target.asClass());
    }

    private Stream<ClassInfo> hierarchyOf(ClassInfo type) {
        return types.hierarchy(ClassType.create(type.name())).keySet().stream();
    }

    private final class Writes extends MethodVisitor {

        private final Set<String> names = new TreeSet<>();

        Writes() {
            super(Opcodes.ASM9);
        }

        void read(DotName owner, String method) {
            Bytecode.visit(owner, (name, descriptor) -> name.equals(method), this);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.PUTFIELD && persistent.contains(owner)) {
                names.add(name);
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            boolean onObject = persistent.contains(owner) && opcode != Opcodes.INVOKESTATIC && !name.equals("<init>");
            if (onObject && name.matches("set\\p{Lu}.*")) {
                names.add(JavaBeanUtil.getPropertyNameFromGetter("get" + name.substring("set".length())));
            } else if ((onObject && !name.matches("(get|is)\\p{Lu}.*|toString")) || takesObject(descriptor)) {
                names.add(AttributeWrites.ANY);
            }
        }

        /** A lambda may capture an object, or be given one. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle factory, Object... arguments) {
            for (Object argument : arguments) {
                if (argument instanceof Handle body) {
                    visitMethodInsn(
                            body.getTag() == Opcodes.H_INVOKESTATIC ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
                            body.getOwner(),
                            body.getName(),
                            body.getDesc(),
                            false);
                }
            }
        }

        private boolean takesObject(String descriptor) {
            return descriptor.startsWith("(")
                    && Arrays.stream(Type.getArgumentTypes(descriptor))
                            .anyMatch(type ->
                                    type.getSort() == Type.OBJECT && persistent.contains(type.getInternalName()));
        }
    }
}
