package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.deployment.discover.Bytecode;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.runtime.input.form.AddableRecordsModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.IndexView;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds the records that a {@code @Customize} method may add to a form: those whose class literal stands in a class
 * that uses {@link FormSpec}. Their fields are settled here, so that a request reads no annotations.
 */
public record AddableRecords(TypeIndex types, Set<String> customTypes) {

    /** For each record, by the name of its class, the model of a list of it. One that cannot be an input has its errors instead. */
    public AddableRecordsModel find(IndexView index) {
        Map<String, InputModel> lists = new TreeMap<>();
        Map<String, String> refused = new TreeMap<>();
        for (String name : classLiterals(index)) {
            ClassType type = ClassType.create(name);
            if (customTypes.contains(name)
                    || types.classOf(type).filter(ClassInfo::isRecord).isEmpty()) {
                continue;
            }
            // The literal may serve another purpose, so a record that is no input must not fail the build.
            BuildErrors errors = new BuildErrors();
            org.jboss.jandex.Type list = TypeIndex.parameterized(List.class, type);
            InputModel model = new InputModelBuilder(types, customTypes, errors)
                    .input(
                            new InputDeclaration("rows", list, list, null, null, false, false),
                            "FormSpec#add(" + Names.simple(name) + ")");
            if (errors.isEmpty()) {
                lists.put(name, model);
            } else {
                refused.put(name, errors.report());
            }
        }
        return new AddableRecordsModel(lists, refused);
    }

    private static Set<String> classLiterals(IndexView index) {
        Set<String> names = new TreeSet<>();
        MethodVisitor literals = new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitLdcInsn(Object value) {
                if (value instanceof Type type && type.getSort() == Type.OBJECT) {
                    names.add(type.getClassName());
                }
            }
        };
        index.getKnownUsers(FormSpec.class)
                .forEach(user -> Bytecode.visit(user.name(), (name, descriptor) -> true, literals));
        return names;
    }
}
