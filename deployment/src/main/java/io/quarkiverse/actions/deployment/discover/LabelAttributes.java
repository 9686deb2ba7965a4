package io.quarkiverse.actions.deployment.discover;

import static java.util.stream.Collectors.toSet;

import io.quarkus.deployment.bean.JavaBeanUtil;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.Type;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Finds the searchable attributes that an entity's title shows, or else the strings that its {@code toString()} reads.
 * By default a picker searches only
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
        return of(entity, Set.of());
    }

    /** {@code enclosing} ends the search at titles that lead in a circle, which are a build error. */
    private List<String> of(Type entity, Set<DotName> enclosing) {
        if (enclosing.contains(entity.name())) {
            return List.of();
        }
        Set<DotName> inside = new HashSet<>(enclosing);
        inside.add(entity.name());
        return new AdminTitles(types)
                .pathsOf(entity)
                .map(paths -> paths.stream()
                        .flatMap(path -> shownAt(entity, path, inside))
                        .distinct()
                        .toList())
                .orElseGet(() -> readByToString(entity));
    }

    /** A placeholder shows its own value or, if it is an association, the label of that object. */
    private Stream<String> shownAt(Type entity, String path, Set<DotName> enclosing) {
        return types.typeAt(entity, path)
                .filter(types::isEntity)
                .map(target -> of(target, enclosing).stream().map(inner -> path + "." + inner))
                .orElseGet(() -> new ColumnTypes(types, Set.of())
                        .at(entity, path).stream()
                                .filter(column -> column.can(ColumnType.Ability.SEARCH))
                                .map(column -> path));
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
