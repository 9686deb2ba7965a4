package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.verify.BuildErrors;
import io.quarkiverse.actions.deployment.verify.ErrorCode;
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

/** Builds the model of one action. The model is of use only if no mistake was noted on the way. */
public final class ActionBuilder {

    private final ActionDeclaration site;
    private final BeanMethod action;
    private final AnnotationInstance annotation;
    private final ModelContext analysis;
    private final BuildErrors mistakes;
    private final KnownNames signature;
    private final Map<String, BeanMethod> methods;

    /** Adds each method that the action calls to {@code methods}, under its {@link MethodModel#key()}. */
    public ActionBuilder(ActionDeclaration site, ModelContext analysis, Map<String, BeanMethod> methods) {
        this.site = site;
        this.action = site.action();
        this.annotation = action.role();
        this.analysis = analysis;
        this.mistakes = analysis.mistakes();
        this.signature = new KnownNames(site, analysis);
        this.methods = methods;
    }

    public ActionModel build() {
        SecurityAnnotation security = SecurityAnnotation.of(action, analysis.types());
        SecurityAnnotationCheck annotations = new SecurityAnnotationCheck(analysis.types(), mistakes);
        annotations.checkClass(action.bean());
        annotations.checkMethod(action);
        site.companions().forEach(annotations::checkMethod);
        WizardRules wizardRules = new WizardRules(site, signature, mistakes);
        WizardModel wizard = wizardRules.build();
        StepCollector steps = new StepCollector(signature, analysis);
        MethodModel body = bind(action);
        steps.addInputs(body, wizardRules.conditions(wizard));
        steps.addPermission(body, security.parametersRead(analysis.types()));
        steps.addConstraints(action, body);
        steps.addChange(body);
        site.companions().forEach(companion -> steps.addCompanion(companion, bind(companion)));
        Optional<Type> entity = entity();
        String name = attribute("name", Names.kebab(action.method().name()));
        Bulk bulk = bulk();
        boolean transactional = Annotations.flag(annotation, "transactional", true);
        ActionModel model = new ActionModel(
                attribute(
                        "group",
                        Names.kebab(entity.map(analysis.types()::entityName).orElseGet(this::className))),
                name,
                attribute("label", Names.readable(name)),
                attribute("description", ""),
                entity.map(type -> type.name().toString()).orElse(null),
                signature.kind(),
                signature.selectionName(),
                signature.selectedBy(),
                attribute("successMessage", ""),
                attribute("successUrl", ""),
                attribute("path", ""),
                surfaces(),
                bulk,
                lock(transactional),
                transactional,
                Annotations.flag(annotation, "destructive", signature.change().kind() == ChangeModel.Kind.DELETE),
                Annotations.flag(annotation, "preview", false),
                Annotations.value(annotation, "background")
                        .map(value -> Background.valueOf(value.asEnum()))
                        .orElse(Background.NEVER),
                Annotations.flag(annotation, "history", true),
                signature.change(),
                wizard,
                security.model(),
                List.copyOf(signature.inputs().values()),
                new FormLayoutReader(signature, mistakes).build(),
                signature.forEach(),
                new StepOrder(signature, bulk, steps.list(), mistakes).order(body),
                body,
                TypeIndex.canonical(signature.resultType()));
        wizardRules.checkOrder(model);
        checkModes(model);
        new ExposureRules(signature, analysis).check(model, security);
        return model;
    }

    private void checkModes(ActionModel model) {
        if (model.preview() && !(model.transactional() && model.selects())) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.place(),
                    "a preview shows the selected objects after a transaction that it rolls back",
                    "Remove preview, or add what it needs.");
        }
        if (model.background() != Background.NEVER
                && (!model.transactional()
                        || model.returnsDownload()
                        || model.change().kind() == ChangeModel.Kind.EDIT)) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.place(),
                    "a background run needs a transaction to resume from, and can neither send a file nor edit from a form",
                    "Remove background.");
        }
        if (model.change().kind() == ChangeModel.Kind.EDIT && model.bulk() == Bulk.EACH) {
            mistakes.add(ErrorCode.BAD_ATTRIBUTE, action.place(), "an @Edited object is always one", "Remove bulk.");
        }
    }

    private MethodModel bind(BeanMethod member) {
        new MethodRules(signature, analysis).check(member);
        if (!analysis.beanIds().containsKey(member.bean().name())) {
            mistakes.add(
                    ErrorCode.NOT_A_BEAN,
                    member.place(),
                    action.place() + " uses it, but "
                            + TypeIndex.simpleName(member.bean().name()) + " is switched off as a bean",
                    "Remove what vetoes or excludes the class, or take it out of @Uses.");
        }
        MethodModel method = new ParameterBinder(signature, analysis).bind(member);
        methods.put(method.key(), member);
        return method;
    }

    private Optional<Type> entity() {
        Optional<Type> named = Annotations.value(annotation, "entity")
                .map(AnnotationValue::asClass)
                .filter(type -> type.kind() != Type.Kind.VOID);
        Type selected = signature.entity() != null ? signature.entity() : signature.created();
        if (named.filter(type -> !analysis.types().isEntity(type)
                        || (selected != null && !selected.name().equals(type.name())))
                .isPresent()) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.place(),
                    "entity names " + TypeIndex.display(named.get()) + ", which is not "
                            + (selected == null ? "an entity" : "what the action selects"),
                    "Name an @Entity class, and only where there is no @Selected parameter.");
        }
        return Optional.ofNullable(selected).or(() -> named);
    }

    private String className() {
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
        if (bulk == Bulk.EACH && signature.kind() != ActionRef.Kind.OBJECT) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.place(),
                    "Bulk.EACH is for a method that takes one @Selected object",
                    "Take one object, or remove bulk.");
        }
        return bulk;
    }

    private RowLock lock(boolean transactional) {
        Optional<RowLock> lock = Annotations.value(annotation, "lock").map(value -> RowLock.valueOf(value.asEnum()));
        if (lock.filter(mode -> mode != RowLock.NONE).isPresent()
                && (!transactional || signature.kind() == ActionRef.Kind.STANDALONE)) {
            mistakes.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    action.place(),
                    "a lock needs a selection and a transaction",
                    "Remove lock, or add what it needs.");
        }
        return transactional ? lock.orElse(RowLock.WAIT) : RowLock.NONE;
    }

    private String attribute(String name, String otherwise) {
        String value = Annotations.text(annotation, name);
        return value.isEmpty() ? otherwise : value;
    }
}
