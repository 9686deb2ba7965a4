package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.SecurityAnnotation;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;

/**
 * Checks that an action exposes nothing by accident: it must say who may run it, must not offer every row of
 * an entity to anonymous users, and must not put a secret into its success message or URL.
 */
record ExposureCheck(KnownNames knownNames, ModelContext context) {

    void check(ActionModel action, SecurityAnnotation security) {
        String location = knownNames.action().location();
        boolean exposed = !action.surfaces().isEmpty();
        if (exposed && security.annotations().isEmpty()) {
            context.errors()
                    .add(
                            ErrorCode.NO_SECURITY,
                            location,
                            "an exposed action says who may run it",
                            "Add @RolesAllowed, @PermissionsAllowed, @Authenticated or @PermitAll to it or its class, or set expose = {}.");
        } else if (security.guardedClass() != null
                && !security.permissionParameters(context.types()).isEmpty()) {
            context.errors()
                    .add(
                            ErrorCode.NO_SECURITY,
                            location,
                            "Quarkus passes arguments to a class's @PermissionsAllowed only for the public methods that the class declares",
                            "Put the annotation on the method.");
        }
        if (exposed && security.isPermitAll()) {
            action.inputs().forEach(input -> requireChoicesForEntities(action, input, input.name()));
        }
        Placeholders.names(action.successMessage() + " " + action.successUrl())
                .forEach(name -> checkPlaceholder(name, location));
        try {
            new URI(Placeholders.fill(action.successUrl(), name -> "x"));
        } catch (URISyntaxException e) {
            context.errors()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE,
                            location,
                            "successUrl is not a URL: " + e.getReason(),
                            "Percent-encode spaces and other special characters.");
        }
    }

    private void requireChoicesForEntities(ActionModel action, InputModel input, String path) {
        input.components()
                .forEach(component -> requireChoicesForEntities(
                        action,
                        component,
                        FieldPath.of(path).child(component.name()).text()));
        if (input.components().isEmpty() && input.type().holds(TypeModel.Kind.ENTITY) && !action.hasChoices(path)) {
            context.errors()
                    .add(
                            ErrorCode.NEEDS_CHOICES,
                            knownNames.declarationOf(FieldPath.of(path).input()).location(),
                            "on a @PermitAll action an entity input would show every row to anyone",
                            "Add a @Choices(\"" + path + "\") method, or ask for a role.");
        }
    }

    private void checkPlaceholder(String name, String location) {
        List<String> known = new ArrayList<>(knownNames.names());
        known.addAll(List.of(Placeholders.RESULT, Placeholders.COUNT));
        InputModel input = knownNames.inputs().get(name);
        if (name.contains(".")) {
            context.errors()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE_PATH,
                            location,
                            "the placeholder {" + name + "} is a path, but placeholders are plain names",
                            "Compute the text in an @OnSuccess method.");
        } else if (!known.contains(name)) {
            context.errors().unknownName(location, "the placeholder {" + name + "} names nothing", name, known, "");
        } else if (input != null && input.holdsSecret()) {
            context.errors()
                    .add(
                            ErrorCode.BAD_ATTRIBUTE,
                            location,
                            "the placeholder {" + name + "} would show a secret",
                            "Take it out.");
        } else if (knownNames
                .value(name)
                .filter(value -> value.kind() == NamedValue.Kind.ELEMENT)
                .isPresent()) {
            context.errors()
                    .add(
                            ErrorCode.WRONG_LEVEL,
                            location,
                            "the placeholder {" + name + "} is one element, but a run has one message",
                            "Name the whole list.");
        }
    }
}
