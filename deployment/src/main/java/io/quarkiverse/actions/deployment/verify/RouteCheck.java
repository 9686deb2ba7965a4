package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;

/** Checks the ids and custom paths of actions against each other, and against the application's own resources. */
public final class RouteCheck {

    private static final Pattern NAME = Pattern.compile("[a-z0-9]+(-[a-z0-9]+)*");
    private static final Pattern PATH = Pattern.compile("(/([A-Za-z0-9_~-][A-Za-z0-9._~-]*|\\{key}))+");
    private static final Pattern VARIABLE = Pattern.compile("\\{[^/]*}");
    private static final Set<String> RESERVED = Set.of("runs", "actions");
    private static final DotName JAXRS_PATH = DotName.createSimple("jakarta.ws.rs.Path");

    private final Map<String, String> ownersOfIds = new HashMap<>();
    private final Map<String, String> ownersOfPaths = new HashMap<>();
    private final List<String> roots;

    public RouteCheck(IndexView index, RoutesConfig config) {
        roots = List.of(
                BasePaths.trimmed(config.api().rootPath()) + "/",
                BasePaths.trimmed(config.ui().rootPath()) + "/actions/");
        for (AnnotationInstance post : index.getAnnotations(DotName.createSimple("jakarta.ws.rs.POST"))) {
            if (post.target() instanceof MethodInfo method
                    && !method.declaringClass().isInterface()
                    && method.declaringClass().hasDeclaredAnnotation(JAXRS_PATH)) {
                String path = Annotations.stringValue(method.declaringClass().declaredAnnotation(JAXRS_PATH), "value")
                        + "/" + Annotations.stringValue(method.declaredAnnotation(JAXRS_PATH), "value");
                ownersOfPaths.put(withoutVariableNames(path), BeanMethod.locationOf(method));
            }
        }
    }

    /**
     * Whether a resource can be generated for this path. For a malformed or duplicate path, Quarkus REST would
     * fail the build before the extension has reported its own errors.
     */
    public boolean isMountable(String path) {
        return isWellFormed(path) && !ownersOfPaths.containsKey(withoutVariableNames(path));
    }

    public void check(ActionModel action, String location, BuildErrors errors) {
        checkName("group", action.group(), location, errors);
        checkName("name", action.name(), location, errors);
        String other = ownersOfIds.putIfAbsent(action.id(), location);
        if (other != null) {
            errors.add(
                    ErrorCode.DUPLICATE_ID,
                    location,
                    "the id " + action.id() + " is already that of " + other,
                    "Give one of them another name or group in @Action.");
        }
        if (!action.path().isEmpty()) {
            checkPath(action, location, errors);
        }
    }

    public void check(AdminModel admin, String location, BuildErrors errors) {
        String other = ownersOfIds.putIfAbsent(admin.name(), location);
        if (other != null) {
            errors.add(
                    ErrorCode.DUPLICATE_ROUTE,
                    location,
                    other + " is already the admin at /" + admin.name(),
                    "Keep one admin for each entity.");
        } else if (!NAME.matcher(admin.name()).matches() || RESERVED.contains(admin.name())) {
            errors.add(
                    ErrorCode.BAD_NAME,
                    location,
                    "'" + admin.name() + "' cannot be the path of a list",
                    "Set @Entity(name = …) to letters a-z and digits, other than Runs and Actions.");
        }
    }

    private static void checkName(String attribute, String name, String location, BuildErrors errors) {
        if (!NAME.matcher(name).matches() || RESERVED.contains(name)) {
            errors.add(
                    ErrorCode.BAD_NAME,
                    location,
                    "the " + attribute + " '" + name + "' is "
                            + (RESERVED.contains(name) ? "reserved" : "not in kebab case"),
                    "Set @Action(" + attribute
                            + " = …) to words of a-z and 0-9, joined by hyphens, other than runs and actions.");
        }
    }

    private void checkPath(ActionModel action, String location, BuildErrors errors) {
        String path = action.path();
        if (!isWellFormed(path)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "the path '" + path + "' is not plain segments with at most one {key}",
                    "Write it like /orders/{key}/refund.");
        } else if (path.contains("{key}") && !action.selects()) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "the path has a {key}, but the action selects nothing",
                    "Add a @Selected parameter, or take {key} out.");
        } else if (!action.surfaces().contains(Surface.API)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "a path is a route of the API, where the action is not exposed",
                    "Add Surface.API to expose, or remove the path.");
        } else {
            String other = roots.stream().anyMatch(root -> root.length() > 1 && path.startsWith(root))
                    ? "the extension's own routes"
                    : ownersOfPaths.putIfAbsent(withoutVariableNames(path), location);
            if (other != null) {
                errors.add(
                        ErrorCode.DUPLICATE_ROUTE,
                        location,
                        "POST " + path + " is already served by " + other,
                        "Choose another path.");
            }
        }
    }

    static boolean isWellFormed(String path) {
        return PATH.matcher(path).matches() && path.indexOf('{') == path.lastIndexOf('{');
    }

    static String withoutVariableNames(String path) {
        return VARIABLE.matcher(BasePaths.trimmed(path)).replaceAll("{}");
    }
}
