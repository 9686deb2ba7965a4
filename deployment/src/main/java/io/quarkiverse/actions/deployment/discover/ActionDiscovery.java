package io.quarkiverse.actions.deployment.discover;

import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.StepModel;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.ClassType;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;
import org.jboss.jandex.Type;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/** Finds the actions, their companions and the admins, including those in superclasses and library jars. */
public final class ActionDiscovery {

    private static final Logger LOG = Logger.getLogger(ActionDiscovery.class);

    private final IndexView index;
    private final TypeIndex types;
    private final BuildErrors errors;
    private final Map<DotName, List<BeanMethod>> methodsByBean = new HashMap<>();
    private final Map<MethodInfo, Set<String>> reachableActions = new LinkedHashMap<>();
    private final Set<MethodInfo> usedByAdmins = new HashSet<>();

    /** {@code index} holds the indexed archives; {@code types} can also read the rest of the class path. */
    public ActionDiscovery(IndexView index, TypeIndex types, BuildErrors errors) {
        this.index = index;
        this.types = types;
        this.errors = errors;
    }

    /** The actions, sorted by class name and then in declaration order. */
    public List<ActionDeclaration> actions() {
        List<ActionDeclaration> sites = new ArrayList<>();
        for (ClassInfo bean : actionClasses()) {
            methodsOf(bean).stream()
                    .filter(BeanMethod::isAction)
                    .forEach(action -> sites.add(new ActionDeclaration(action, companionsOf(action))));
        }
        admins().forEach(admin -> admin.methods().forEach(beanMethod -> usedByAdmins.add(beanMethod.method())));
        checkCompanions();
        return sites;
    }

    /** The admins, sorted by class name. */
    public List<AdminDeclaration> admins() {
        return index.getAnnotations(Annotations.ADMIN).stream()
                .map(annotation -> annotation.target().asClass())
                .sorted(Comparator.comparing(bean -> bean.name().toString()))
                .filter(this::canBeBean)
                .map(bean -> new AdminDeclaration(
                        bean,
                        methodsOf(bean).stream()
                                .filter(beanMethod -> !beanMethod.isAction()
                                        && (beanMethod.isAdminScope()
                                                || !beanMethod.isCompanion()
                                                || beanMethod.kind() == StepModel.Kind.DERIVE))
                                .toList()))
                .toList();
    }

    private List<ClassInfo> actionClasses() {
        return index.getAnnotations(Annotations.ACTION).stream()
                .map(annotation -> annotation.target().asMethod().declaringClass())
                .distinct()
                .flatMap(owner -> Stream.concat(Stream.of(owner), index.getAllKnownSubclasses(owner.name()).stream()))
                .filter(candidate -> !Modifier.isAbstract(candidate.flags()))
                .filter(candidate -> candidate.nestingType() == ClassInfo.NestingType.TOP_LEVEL
                        || candidate.nestingType() == ClassInfo.NestingType.INNER)
                .distinct()
                .sorted(Comparator.comparing(candidate -> candidate.name().toString()))
                .filter(this::canBeBean)
                .toList();
    }

    private boolean canBeBean(ClassInfo candidate) {
        boolean inner = candidate.nestingType() == ClassInfo.NestingType.INNER && !Modifier.isStatic(candidate.flags());
        if (inner || Modifier.isAbstract(candidate.flags()) || candidate.hasDeclaredAnnotation(Annotations.ENTITY)) {
            errors.add(
                    ErrorCode.NOT_A_BEAN,
                    TypeIndex.simpleName(candidate.name()),
                    "a class with actions or companions becomes a CDI bean, which an abstract class, an inner class or an entity cannot be",
                    "Move the methods to a concrete class of their own, top-level or static.");
            return false;
        }
        return true;
    }

    private List<BeanMethod> companionsOf(BeanMethod action) {
        Map<DotName, ClassInfo> beans = new LinkedHashMap<>();
        addBeanAndUses(action.bean(), beans);
        addUses(action.method().declaredAnnotation(Annotations.USES), action.location(), beans);
        List<BeanMethod> companions = new ArrayList<>();
        for (ClassInfo bean : beans.values()) {
            for (BeanMethod beanMethod : methodsOf(bean)) {
                List<String> listed = Annotations.stringValues(beanMethod.annotation(), "actions");
                if (beanMethod.isCompanion() && !beanMethod.isAdminScope()) {
                    reachableActions
                            .computeIfAbsent(beanMethod.method(), method -> new TreeSet<>())
                            .add(action.method().name());
                    if (listed.isEmpty() || listed.contains(action.method().name())) {
                        companions.add(beanMethod);
                    }
                }
            }
        }
        return companions;
    }

    private void addBeanAndUses(ClassInfo bean, Map<DotName, ClassInfo> beans) {
        if (beans.putIfAbsent(bean.name(), bean) == null) {
            for (ClassInfo owner :
                    types.hierarchy(ClassType.create(bean.name())).keySet()) {
                addUses(owner.declaredAnnotation(Annotations.USES), TypeIndex.simpleName(owner.name()), beans);
            }
        }
    }

    private void addUses(@Nullable AnnotationInstance uses, String location, Map<DotName, ClassInfo> beans) {
        for (Type used : Annotations.value(uses, "value")
                .map(AnnotationValue::asClassArray)
                .orElse(new Type[0])) {
            ClassInfo bean = types.classOf(used).orElse(null);
            if (bean == null
                    || (methodsOf(bean).stream().noneMatch(BeanMethod::isCompanion)
                            && !bean.hasDeclaredAnnotation(Annotations.USES))) {
                errors.add(
                        ErrorCode.BAD_ATTRIBUTE,
                        location,
                        "@Uses names " + TypeIndex.displayName(used) + ", which has no companion",
                        "Name a class with @Validate, @Derive or other companion methods.");
            } else if (canBeBean(bean)) {
                addBeanAndUses(bean, beans);
            }
        }
    }

    /** The annotated methods of a bean class, including inherited ones, with those of the top superclass first. */
    private List<BeanMethod> methodsOf(ClassInfo bean) {
        return methodsByBean.computeIfAbsent(bean.name(), name -> {
            List<Map.Entry<ClassInfo, Map<String, Type>>> owners =
                    new ArrayList<>(types.hierarchy(ClassType.create(name)).entrySet());
            Collections.reverse(owners);
            Map<String, BeanMethod> bySignature = new LinkedHashMap<>();
            for (Map.Entry<ClassInfo, Map<String, Type>> owner : owners) {
                for (MethodInfo method : owner.getKey().methodsInDeclarationOrder()) {
                    if (!method.isSynthetic()) {
                        collectMethod(bean, method, owner.getValue(), bySignature);
                    }
                }
            }
            return List.copyOf(bySignature.values());
        });
    }

    private void collectMethod(
            ClassInfo bean, MethodInfo method, Map<String, Type> variables, Map<String, BeanMethod> bySignature) {
        String signature = method.name()
                + method.parameterTypes().stream()
                        .map(type -> TypeIndex.resolve(type, variables).name())
                        .toList();
        List<AnnotationInstance> roles = Annotations.methodAnnotations(method);
        BeanMethod overridden = bySignature.get(signature);
        if (!roles.isEmpty()) {
            if (isCallable(method, roles)) {
                bySignature.put(signature, new BeanMethod(bean, method, roles.get(0), variables));
            }
        } else if (overridden != null) {
            errors.add(
                    ErrorCode.MISPLACED,
                    BeanMethod.locationOf(method),
                    "it overrides the " + overridden.annotationName() + " method " + overridden.location()
                            + " without that annotation",
                    "Repeat " + overridden.annotationName() + ", and any security annotation, on the override.");
        }
    }

    private boolean isCallable(MethodInfo method, List<AnnotationInstance> roles) {
        String location = BeanMethod.locationOf(method);
        if (roles.size() > 1) {
            errors.add(
                    ErrorCode.MISPLACED,
                    location,
                    "a method is one action or one companion",
                    "Split it into one method for each annotation.");
        } else if (Modifier.isPrivate(method.flags()) || Modifier.isStatic(method.flags())) {
            errors.add(
                    ErrorCode.MISPLACED,
                    location,
                    "an action or companion is neither private nor static",
                    "Remove the modifier.");
        } else if (index.getClassByName(method.declaringClass().name()) == null) {
            errors.add(
                    ErrorCode.NOT_INDEXED,
                    location,
                    "its jar has no Jandex index, so Quarkus does not see its security annotations and constraints",
                    "Add META-INF/beans.xml or a Jandex index to the jar, or list it under quarkus.index-dependency.");
        } else if (method.parameters().stream().anyMatch(parameter -> parameter.name() == null)) {
            errors.add(
                    ErrorCode.NO_PARAMETER_NAMES,
                    location,
                    "arguments are bound by name, but the class file has no parameter names",
                    "Compile with -parameters; in Maven, set maven.compiler.parameters to true.");
        } else {
            return true;
        }
        return false;
    }

    /**
     * Reports annotated methods that apply to no action. Otherwise a developer would rely on a rule that never
     * runs.
     */
    private void checkCompanions() {
        reachableActions.forEach((method, inReach) ->
                Annotations.stringValues(Annotations.methodAnnotations(method).get(0), "actions").stream()
                        .filter(listed -> !inReach.contains(listed))
                        .forEach(listed -> errors.unknownName(
                                BeanMethod.locationOf(method),
                                "there is no action method '" + listed + "'",
                                listed,
                                inReach,
                                "")));
        List<MethodInfo> annotated = Stream.concat(
                        Stream.of(Annotations.ACTION, Annotations.COMPUTED, Annotations.SEGMENT),
                        Annotations.COMPANIONS.keySet().stream())
                .flatMap(name -> index.getAnnotations(name).stream())
                .map(annotation -> annotation.target().asMethod())
                .filter(method -> !method.isSynthetic())
                .toList();
        ActionPermissions.checkPlaces(index, errors);
        for (MethodInfo method : annotated) {
            ClassInfo owner = method.declaringClass();
            if (owner.isInterface()) {
                errors.add(
                        ErrorCode.MISPLACED,
                        BeanMethod.locationOf(method),
                        "actions and companions are not inherited from interfaces",
                        "Move it to a class, and extend that or name it in @Uses.");
            } else if (method.hasDeclaredAnnotation(Annotations.COMPUTED)
                    && !owner.isAbstract()
                    && !usedByAdmins.contains(method)) {
                errors.add(
                        ErrorCode.MISPLACED,
                        BeanMethod.locationOf(method),
                        "a @Computed method is a column of an admin",
                        "Move it to the @Admin class.");
            } else if (method.hasDeclaredAnnotation(Annotations.SEGMENT)
                    && !owner.isAbstract()
                    && !usedByAdmins.contains(method)) {
                errors.add(
                        ErrorCode.MISPLACED,
                        BeanMethod.locationOf(method),
                        "a @Segment method is a tab of an admin's list",
                        "Move it to the @Admin class.");
            } else if (!owner.isAbstract()
                    && !usedByAdmins.contains(method)
                    && (!methodsByBean.containsKey(owner.name()) || owner.hasDeclaredAnnotation(Annotations.ADMIN))
                    && !reachableActions.containsKey(method)
                    && !method.hasDeclaredAnnotation(Annotations.ACTION)) {
                LOG.warnf(
                        "%s applies to no action: its class has none, and no action names the class in @Uses",
                        BeanMethod.locationOf(method));
            }
        }
    }
}
