package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.ActionPermissions;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.RelatedLockCheck;
import io.quarkiverse.actions.deployment.verify.SecurityAnnotationCheck;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.ChangeModel;
import io.quarkiverse.actions.runtime.model.MethodModel;
import io.quarkiverse.actions.runtime.model.WizardModel;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.Type;

/** Builds the model of one action. The model is valid only if no build error was reported. */
public final class ActionBuilder {

    private final ActionDeclaration declaration;
    private final BeanMethod action;
    private final AnnotationInstance annotation;
    private final ModelContext context;
    private final BuildErrors errors;
    private final KnownNames knownNames;
    private final Map<String, BeanMethod> methods;

    /** Adds each method that the action calls to {@code methods}, under its {@link MethodModel#id()}. */
    public ActionBuilder(ActionDeclaration declaration, ModelContext context, Map<String, BeanMethod> methods) {
        this.declaration = declaration;
        this.action = declaration.action();
        this.annotation = action.annotation();
        this.context = context;
        this.errors = context.errors();
        this.knownNames = new KnownNames(declaration, context);
        this.methods = methods;
    }

    public ActionModel build() {
        SecurityAnnotation security = SecurityAnnotation.of(action, context.types());
        SecurityAnnotationCheck annotations = new SecurityAnnotationCheck(context.types(), errors);
        annotations.checkClass(action.bean());
        annotations.checkMethod(action);
        declaration.companions().forEach(annotations::checkMethod);
        WizardBuilder wizardBuilder = new WizardBuilder(declaration, knownNames, errors);
        WizardModel wizard = wizardBuilder.build();
        StepCollector steps = new StepCollector(knownNames, context);
        MethodModel body = bind(action);
        steps.addInputs(body, wizardBuilder.conditionalInputs(wizard));
        steps.addPermission(body, security.permissionParameters(context.types()));
        steps.addConstraints(action, body);
        steps.addChange(body);
        declaration.companions().forEach(companion -> steps.addCompanion(companion, bind(companion)));
        Optional<Type> entity = entity();
        String name = stringOrDefault("name", Names.kebab(action.method().name()));
        Bulk bulk = bulk();
        boolean transactional = Annotations.booleanValue(annotation, "transactional", true);
        ActionModel model = new ActionModel(
                stringOrDefault(
                        "group",
                        Names.kebab(entity.map(context.types()::entityName).orElseGet(this::defaultGroupName))),
                name,
                stringOrDefault("label", Names.readable(name)),
                stringOrDefault("description", ""),
                entity.map(type -> type.name().toString()).orElse(null),
                knownNames.kind(),
                knownNames.selectionName(),
                knownNames.selectedBy(),
                stringOrDefault("successMessage", ""),
                stringOrDefault("successUrl", ""),
                stringOrDefault("path", ""),
                surfaces(),
                bulk,
                lock(transactional),
                Annotations.stringValues(annotation, "lockRelated"),
                transactional,
                Annotations.booleanValue(
                        annotation, "destructive", knownNames.change().kind() == ChangeModel.Kind.DELETE),
                Annotations.booleanValue(annotation, "primary", false),
                Annotations.booleanValue(annotation, "preview", false),
                Annotations.value(annotation, "background")
                        .map(value -> Background.valueOf(value.asEnum()))
                        .orElse(Background.NEVER),
                Annotations.booleanValue(annotation, "history", true),
                knownNames.change(),
                wizard,
                ActionPermissions.appliesTo(action, context.types())
                        ? security.model().withOwnPermission()
                        : security.model(),
                List.copyOf(knownNames.inputs().values()),
                new FormLayoutReader(knownNames, errors).build(),
                knownNames.forEach(),
                new StepSorter(knownNames, bulk, steps.list(), errors).sort(body),
                body,
                TypeIndex.canonicalName(knownNames.resultType()));
        wizardBuilder.checkOrder(model);
        checkOptionsFit(model);
        new RelatedLockCheck(context.types(), errors).check(model, action.location());
        new ExposureCheck(knownNames, context).check(model, security);
        return model;
    }

    /** Reports attributes of {@code @Action} that contradict each other or the method. */
    private void checkOptionsFit(ActionModel model) {
        if (model.preview() && !(model.transactional() && model.selects())) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.location(),
                    "a preview shows the selected objects after a transaction that it rolls back",
                    "Remove preview, or add what it needs.");
        }
        if (model.background() != Background.NEVER
                && (!model.transactional()
                        || model.returnsDownload()
                        || (model.change().kind() == ChangeModel.Kind.EDIT
                                && (!model.allowsBulkEdit() || model.background() == Background.ALWAYS)))) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.location(),
                    "a background run needs a transaction to resume from, and can neither send a file nor edit one object from a form",
                    "Remove background. An edit with bulk = true may have Background.ALLOWED.");
        }
        if (model.change().kind() == ChangeModel.Kind.EDIT && model.bulk() == Bulk.EACH && !model.allowsBulkEdit()) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.location(),
                    "this edit takes one object at a time",
                    "Remove bulk, or add bulk = true to @Edited.");
        }
    }

    private MethodModel bind(BeanMethod beanMethod) {
        new SignatureCheck(knownNames, context).check(beanMethod);
        if (!context.beanIds().containsKey(beanMethod.bean().name())) {
            errors.add(
                    ErrorCode.NOT_A_BEAN,
                    beanMethod.location(),
                    action.location() + " uses it, but "
                            + TypeIndex.simpleName(beanMethod.bean().name()) + " is switched off as a bean",
                    "Remove what vetoes or excludes the class, or take it out of @Uses.");
        }
        MethodModel method = new ParameterBinder(knownNames, context).bind(beanMethod);
        methods.put(method.id(), beanMethod);
        return method;
    }

    private Optional<Type> entity() {
        Optional<Type> named = Annotations.value(annotation, "entity")
                .map(AnnotationValue::asClass)
                .filter(type -> type.kind() != Type.Kind.VOID);
        Type selected = knownNames.entity() != null ? knownNames.entity() : knownNames.createdEntity();
        if (named.filter(type -> !context.types().isEntity(type)
                        || (selected != null && !selected.name().equals(type.name())))
                .isPresent()) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.location(),
                    "entity names " + TypeIndex.displayName(named.get()) + ", which is not "
                            + (selected == null ? "an entity" : "what the action selects"),
                    "Name an @Entity class, and only where there is no @Selected parameter.");
        }
        return Optional.ofNullable(selected).or(() -> named);
    }

    private String defaultGroupName() {
        return TypeIndex.simpleName(action.bean().name()).replaceFirst("Actions$", "");
    }

    private List<Surface> surfaces() {
        return Annotations.value(annotation, "expose")
                .map(value -> Arrays.stream(value.asEnumArray()).map(Surface::valueOf))
                .orElseGet(() -> Arrays.stream(Surface.values()))
                .filter(surface -> surface != Surface.CODE)
                .distinct()
                .toList();
    }

    private Bulk bulk() {
        Bulk bulk = Annotations.value(annotation, "bulk")
                .map(value -> Bulk.valueOf(value.asEnum()))
                .orElse(Bulk.ALL_OR_NOTHING);
        if (bulk == Bulk.EACH && knownNames.kind() != ActionRef.Kind.OBJECT) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.location(),
                    "Bulk.EACH is for a method that takes one @Selected object",
                    "Take one object, or remove bulk.");
        }
        return bulk;
    }

    private RowLock lock(boolean transactional) {
        Optional<RowLock> lock = Annotations.value(annotation, "lock").map(value -> RowLock.valueOf(value.asEnum()));
        if (lock.filter(mode -> mode != RowLock.NONE).isPresent()
                && (!transactional || knownNames.kind() == ActionRef.Kind.STANDALONE)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.location(),
                    "a lock needs a selection and a transaction",
                    "Remove lock, or add what it needs.");
        }
        return transactional ? lock.orElse(RowLock.WAIT) : RowLock.NONE;
    }

    private String stringOrDefault(String name, String otherwise) {
        String value = Annotations.stringValue(annotation, name);
        return value.isEmpty() ? otherwise : value;
    }
}
