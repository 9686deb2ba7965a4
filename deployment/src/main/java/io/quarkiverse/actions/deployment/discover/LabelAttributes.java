package io.quarkiverse.actions.deployment.discover;

import static java.util.stream.Collectors.toSet;

import io.quarkus.deployment.bean.JavaBeanUtil;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds the string attributes that an entity's title, or else its {@code toString()}, reads. By default a picker searches only
 * these, because searching an attribute that is not displayed would let a user guess its value letter by
 * letter.
 */
public record LabelAttributes(TypeIndex types) {

    /** The attribute names for every entity, keyed by its class name. */
    public Map<String, List<String>> all() {
        Map<String, List<String>> all = new TreeMap<>();
        for (AnnotationInstance entity : types.index().getAnnotations(Annotations.ENTITY)) {
            DotName name = entity.target().asClass().name();
            all.put(name.toString(), of(ClassType.create(name)));
        }
        return all;
    }

    public List<String> of(Type entity) {
        return new AdminTitles(types)
                .pathsOf(entity)
                .map(paths -> paths.stream()
                        .filter(path -> isText(entity, path))
                        .distinct()
                        .toList())
                .orElseGet(() -> readByToString(entity));
    }

    private boolean isText(Type entity, String path) {
        return types.typeAt(entity, path)
                .filter(type -> TypeIndex.is(type, String.class))
                .isPresent();
    }

    private List<String> readByToString(Type entity) {
        Set<String> owners = types.hierarchy(entity).keySet().stream()
                .map(owner -> owner.name().toString('/'))
                .collect(toSet());
        return types.hierarchy(entity).keySet().stream()
                .filter(owner -> owner.method("toString") != null)
                .limit(1)
                .flatMap(owner -> attributesReadByToString(owner, owners).stream())
                .filter(name -> types.attribute(entity, name)
                        .filter(field -> TypeIndex.is(field.type(), String.class))
                        .isPresent())
                .filter(name -> !new PasswordAttributes(types).isPassword(entity, name))
                .toList();
    }

    private static Set<String> attributesReadByToString(ClassInfo declaring, Set<String> owners) {
        Set<String> names = new LinkedHashSet<>();
        MethodVisitor reads = new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
                if (opcode == Opcodes.GETFIELD && owners.contains(owner)) {
                    names.add(name);
                }
            }

            @Override
            public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
                if (name.matches("get.+") && owners.contains(owner)) {
                    names.add(JavaBeanUtil.getPropertyNameFromGetter(name));
                }
            }
        };
        Bytecode.visit(
                declaring.name(), (name, descriptor) -> name.equals("toString") && descriptor.startsWith("()"), reads);
        return names;
    }
}
