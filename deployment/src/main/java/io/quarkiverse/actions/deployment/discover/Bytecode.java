package io.quarkiverse.actions.deployment.discover;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.function.BiPredicate;
import org.jboss.jandex.DotName;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Reads the bytecode of methods, which Jandex does not record. */
public final class Bytecode {

    private Bytecode() {}

    /**
     * Visits the methods whose name and descriptor match {@code wanted}. It does nothing if the class file is not
     * found.
     */
    public static void visit(DotName type, BiPredicate<String, String> wanted, MethodVisitor visitor) {
        ClassVisitor methods = new ClassVisitor(Opcodes.ASM9) {
            @Override
            public @Nullable MethodVisitor visitMethod(
                    int access, String name, String descriptor, String signature, String[] exceptions) {
                return wanted.test(name, descriptor) ? visitor : null;
            }
        };
        try (InputStream in =
                Thread.currentThread().getContextClassLoader().getResourceAsStream(type.toString('/') + ".class")) {
            if (in != null) {
                new ClassReader(in).accept(methods, ClassReader.SKIP_FRAMES);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
