package io.quarkiverse.actions.upgrade;

import static io.quarkiverse.actions.upgrade.Build.RELEASED;
import static io.quarkiverse.actions.upgrade.Build.TODAY;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import japicmp.cmp.JApiCmpArchive;
import japicmp.cmp.JarArchiveComparator;
import japicmp.cmp.JarArchiveComparatorOptions;
import japicmp.filter.ClassFilter;
import japicmp.model.AccessModifier;
import japicmp.model.JApiChangeStatus;
import japicmp.model.JApiClass;
import japicmp.model.JApiCompatibility;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javassist.CtClass;
import javassist.CtField;
import javassist.CtMethod;
import javassist.Modifier;
import javassist.bytecode.AnnotationDefaultAttribute;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Today's jar offers all that the released one did. */
class ReleasedJarIT {
    private static final Pattern PUBLIC_API = Pattern.compile(
            "io\\.quarkiverse\\.actions\\.((pipeline\\.)?[^.]+|runtime\\.model\\.Texts|runtime\\.(page\\.Views|admin\\.AdminViews)\\$.+)");

    private static List<JApiClass> released;

    @BeforeAll
    static void compare() throws IOException {
        JarArchiveComparatorOptions options = new JarArchiveComparatorOptions();
        options.setAccessModifier(AccessModifier.PROTECTED);
        options.setClassPathMode(JarArchiveComparatorOptions.ClassPathMode.TWO_SEPARATE_CLASSPATHS);
        options.setOldClassPath(
                RELEASED.libraries().stream().map(Path::toString).toList());
        options.setNewClassPath(TODAY.libraries().stream().map(Path::toString).toList());
        options.getFilters().getIncludes().add((ClassFilter)
                type -> PUBLIC_API.matcher(type.getName()).matches());
        released = new JarArchiveComparator(options)
                        .compare(
                                new JApiCmpArchive(RELEASED.extension().toFile(), "released"),
                                new JApiCmpArchive(TODAY.extension().toFile(), "today"))
                        .stream()
                        .filter(type -> type.getOldClass()
                                .filter(old -> Modifier.isPublic(old.getModifiers())
                                        || Modifier.isProtected(old.getModifiers()))
                                .isPresent())
                        .toList();
        assertThat(released)
                .extracting(type -> type.getFullyQualifiedName().replace("io.quarkiverse.actions.", ""))
                .contains("Action", "pipeline.Pipeline", "runtime.page.Views$Page", "runtime.admin.AdminViews$Row");
    }

    @Test
    void thePublicApiIsCompatibleInSourceAndBinary() {
        List<String> breaks = new ArrayList<>();
        for (JApiClass type : released) {
            String name = type.getFullyQualifiedName();
            note(breaks, name, type);
            note(breaks, name + ", its superclass", type.getSuperclass());
            type.getInterfaces().forEach(it -> note(breaks, name + " as " + it.getFullyQualifiedName(), it));
            type.getConstructors().forEach(it -> note(breaks, name + ", a constructor", it));
            type.getFields().forEach(it -> note(breaks, name + "." + it.getName(), it));
            // A new method breaks only those who must implement it, which has its own test.
            type.getMethods().stream()
                    .filter(it -> it.getChangeStatus() != JApiChangeStatus.NEW)
                    .forEach(it -> note(breaks, name + "." + it.getName() + "()", it));
        }
        assertThat(breaks).isEmpty();
    }

    private static void note(List<String> breaks, String name, JApiCompatibility element) {
        element.getCompatibilityChanges().stream()
                .filter(change -> !change.isBinaryCompatible() || !change.isSourceCompatible())
                .forEach(change -> breaks.add(name + ": " + change.getType()));
    }

    @Test
    void noEnumGainsAConstant() {
        assertThat(gained(CtClass::isEnum, type -> fields(type, field -> Modifier.isEnum(field.getModifiers()))))
                .isEmpty();
    }

    @Test
    void noRecordGainsAComponent() {
        assertThat(gained(
                        type -> "java.lang.Record".equals(type.getClassFile2().getSuperclass()),
                        type -> fields(type, field -> !Modifier.isStatic(field.getModifiers()))))
                .isEmpty();
    }

    /** That includes an element of an annotation that has no default, or has lost it. */
    @Test
    void noInterfaceGainsAnAbstractMethod() {
        assertThat(gained(
                        CtClass::isInterface,
                        type -> Arrays.stream(type.getMethods())
                                .filter(ReleasedJarIT::mustBeSupplied)
                                .map(method -> method.getName() + method.getSignature())))
                .isEmpty();
    }

    private static boolean mustBeSupplied(CtMethod method) {
        return Modifier.isAbstract(method.getModifiers())
                && method.getMethodInfo2().getAttribute(AnnotationDefaultAttribute.tag) == null;
    }

    private static Stream<String> fields(CtClass type, Predicate<CtField> wanted) {
        return Arrays.stream(type.getDeclaredFields()).filter(wanted).map(CtField::getName);
    }

    /** The members that released types of one kind have today, and did not have then. */
    private static List<String> gained(Predicate<CtClass> kind, Function<CtClass, Stream<String>> members) {
        List<String> gained = new ArrayList<>();
        for (JApiClass type : released) {
            CtClass old = type.getOldClass().orElseThrow();
            if (kind.test(old)) {
                List<String> before = members.apply(old).toList();
                type.getNewClass().stream()
                        .flatMap(members)
                        .filter(member -> !before.contains(member))
                        .forEach(member -> gained.add(old.getName() + "." + member));
            }
        }
        return gained;
    }

    @Test
    void noConfigurationKeyIsGone() throws IOException {
        assertThat(keys(RELEASED)).contains("quarkus.actions.chunk-size").isSubsetOf(keys(TODAY));
    }

    private static List<String> keys(Build build) throws IOException {
        return new ObjectMapper()
                        .readTree(build.files("META-INF/quarkus-config-doc").get("quarkus-config-model.json"))
                        .findParents("typeDescription")
                        .stream()
                        .map(setting -> setting.at("/path/property").asText())
                        .toList();
    }

    @Test
    void noSqlScriptHasChanged() throws IOException {
        assertThat(RELEASED.scripts()).isNotEmpty();
        assertThat(TODAY.scripts()).containsAllEntriesOf(RELEASED.scripts());
    }
}
