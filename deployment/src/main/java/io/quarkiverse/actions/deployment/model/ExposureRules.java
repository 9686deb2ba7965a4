package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.verify.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;

/** Checks what an action lets out: who may run it, which rows it offers, and what its message and next URL show. */
record ExposureRules(KnownNames signature, ModelContext analysis) {

    void check(ActionModel action, SecurityAnnotation security) {
        String place = signature.action().place();
        boolean exposed = !action.surfaces().isEmpty();
        if (exposed && security.annotations().isEmpty()) {
            analysis.mistakes()
                    .add(
                            ErrorCode.NO_SECURITY,
                            place,
                            "an exposed action says who may run it",
                            "Add @RolesAllowed, @PermissionsAllowed, @Authenticated or @PermitAll to it or its class, or set expose = {}.");
        } else if (security.guardedClass() != null
                && !security.parametersRead(analysis.types()).isEmpty()) {
            analysis.mistakes()
                    .add(
                            ErrorCode.NO_SECURITY,
                            place,
                            "Quarkus passes arguments to a class's @PermissionsAllowed only for the public methods that the class declares",
                            "Put the annotation on the method.");
        }
        if (exposed && security.isPermitAll()) {
            action.inputs().forEach(input -> requireChoices(action, input, input.name()));
        }
        Placeholders.names(action.successMessage() + " " + action.successUrl())
                .forEach(name -> checkPlaceholder(name, place));
        try {
            new URI(Placeholders.fill(action.successUrl(), name -> "x"));
        } catch (URISyntaxException e) {
            analysis.mistakes()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE,
                            place,
                            "successUrl is not a URL: " + e.getReason(),
                            "Percent-encode spaces and other special characters.");
        }
    }

    private void requireChoices(ActionModel action, InputModel input, String path) {
        input.components().forEach(component -> requireChoices(action, component, path + "." + component.name()));
        if (input.components().isEmpty() && input.type().holds(TypeModel.Kind.ENTITY) && !action.hasChoices(path)) {
            analysis.mistakes()
                    .add(
                            ErrorCode.NEEDS_CHOICES,
                            signature.declarationOf(InputModel.rootOf(path)).place(),
                            "on a @PermitAll action an entity input would show every row to anyone",
                            "Add a @Choices(\"" + path + "\") method, or ask for a role.");
        }
    }

    private void checkPlaceholder(String name, String place) {
        List<String> known = new ArrayList<>(signature.names());
        known.addAll(List.of(Placeholders.RESULT, Placeholders.COUNT));
        InputModel input = signature.inputs().get(name);
        if (name.contains(".")) {
            analysis.mistakes()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE_PATH,
                            place,
                            "the placeholder {" + name + "} is a path, but placeholders are plain names",
                            "Compute the text in an @OnSuccess method.");
        } else if (!known.contains(name)) {
            analysis.mistakes().unknown(place, "the placeholder {" + name + "} names nothing", name, known, "");
        } else if (input != null && input.holdsSecret()) {
            analysis.mistakes()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE,
                            place,
                            "the placeholder {" + name + "} would show a secret",
                            "Take it out.");
        } else if (signature
                .value(name)
                .filter(value -> value.kind() == NamedValue.Kind.ELEMENT)
                .isPresent()) {
            analysis.mistakes()
                    .add(
                            ErrorCode.WRONG_LEVEL,
                            place,
                            "the placeholder {" + name + "} is one element, but a run has one message",
                            "Name the whole list.");
        }
    }
}
