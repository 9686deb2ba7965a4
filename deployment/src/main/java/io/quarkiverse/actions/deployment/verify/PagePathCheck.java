package io.quarkiverse.actions.deployment.verify;

import io.quarkiverse.actions.Surface;
import io.quarkiverse.actions.deployment.discover.ActionDeclaration;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.BeanMethod;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.http.BasePaths;
import io.quarkiverse.actions.runtime.model.ActionModel;
import io.quarkiverse.actions.runtime.model.RoutesConfig;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;
import org.jboss.jandex.MethodInfo;

/** Checks the paths that {@code @ActionForm} gives to pages: against each other, the extension's routes and the application's resources. */
public final class PagePathCheck {

    private static final String VARIABLE = "{}";
    private static final DotName JAXRS_PATH = DotName.createSimple("jakarta.ws.rs.Path");
    private static final List<String> HTTP_METHODS =
            List.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS");

    /** What serves each route, by its segments. */
    private final Map<List<String>, String> owners = new LinkedHashMap<>();

    private final List<String> roots = new ArrayList<>();

    public PagePathCheck(
            IndexView index, RoutesConfig config, List<ActionDeclaration> actions, List<String> adminNames) {
        String pages = BasePaths.trimmed(config.ui().rootPath());
        if (pages.isEmpty()) {
            Stream.concat(
                            Stream.of("actions", "runs", "_assets", "_sign-out", "_search", "_theme", "_activity"),
                            adminNames.stream())
                    .forEach(name -> roots.add("/" + name));
        } else {
            roots.add(pages);
        }
        if (config.api().enabled()) {
            roots.add(BasePaths.trimmed(config.api().rootPath()));
            for (ActionDeclaration declaration : actions) {
                owners.put(
                        segments(Annotations.stringValue(declaration.action().annotation(), "path")),
                        "the API of " + declaration.action().location());
            }
        }
        HTTP_METHODS.stream()
                .flatMap(name -> index.getAnnotations(DotName.createSimple("jakarta.ws.rs." + name)).stream())
                .forEach(annotation -> addResource(annotation.target().asMethod(), index));
    }

    /** A method is served below the path of its class, or of each class that inherits it. An interface that none implements is a client. */
    private void addResource(MethodInfo method, IndexView index) {
        ClassInfo declaring = method.declaringClass();
        List<ClassInfo> classes = new ArrayList<>(
                declaring.isInterface()
                        ? index.getAllKnownImplementations(declaring.name())
                        : index.getAllKnownSubclasses(declaring.name()));
        if (!declaring.isInterface() || !classes.isEmpty()) {
            classes.add(declaring);
        }
        for (ClassInfo resource : classes) {
            if (resource.hasDeclaredAnnotation(JAXRS_PATH)) {
                owners.put(
                        segments(Annotations.stringValue(resource.declaredAnnotation(JAXRS_PATH), "value") + "/"
                                + Annotations.stringValue(method.declaredAnnotation(JAXRS_PATH), "value")),
                        BeanMethod.locationOf(method));
            }
        }
    }

    /** Takes the path for a page, and gives false if it is malformed or not free. */
    public boolean claim(String path, String location, BuildErrors errors) {
        if (!RouteCheck.isWellFormed(path) || path.startsWith("/{")) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "the page's path '" + path + "' is not plain segments with at most one {key} after the first",
                    "Write it like /orders/{key}/refund.");
            return false;
        }
        List<String> page = segments(path);
        Optional<String> other = roots.stream().anyMatch(root -> !root.isEmpty() && liesBelow(page, segments(root)))
                ? Optional.of("the extension's own routes")
                : owners.entrySet().stream()
                        .filter(route -> collides(page, route.getKey()))
                        .map(Map.Entry::getValue)
                        .findFirst();
        other.ifPresentOrElse(
                owner -> errors.add(
                        ErrorCode.DUPLICATE_ROUTE,
                        location,
                        "the page at " + path + " collides with " + owner,
                        "Choose another path."),
                () -> owners.put(page, "the page of " + location));
        return other.isEmpty();
    }

    /** Checks that the action can have a page at its path. */
    public void check(ActionModel action, String location, BuildErrors errors) {
        String path = action.form().path();
        if (path.isEmpty() || !claim(path, location, errors)) {
            return;
        } else if (path.contains("{key}") && !action.selects()) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "the page's path has a {key}, but the action selects nothing",
                    "Add a @Selected parameter, or take {key} out.");
        } else if (!action.surfaces().contains(Surface.PAGE)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "the action has a path for its page, but is not exposed as one",
                    "Add Surface.PAGE to expose, or remove the path.");
        }
    }

    private static boolean liesBelow(List<String> page, List<String> root) {
        return page.size() >= root.size() && overlaps(page.subList(0, root.size()), root);
    }

    /** A page may be more specific than another route, as {@code /orders/new} is beside {@code /orders/{id}}. Any other overlap collides. */
    private static boolean collides(List<String> page, List<String> other) {
        boolean moreSpecific = !page.equals(other)
                && page.size() == other.size()
                && IntStream.range(0, page.size())
                        .allMatch(i ->
                                other.get(i).equals(VARIABLE) || other.get(i).equals(page.get(i)));
        return overlaps(page, other) && !moreSpecific;
    }

    private static boolean overlaps(List<String> a, List<String> b) {
        return a.size() == b.size()
                && IntStream.range(0, a.size())
                        .allMatch(i -> a.get(i).equals(b.get(i))
                                || a.get(i).contains(VARIABLE)
                                || b.get(i).contains(VARIABLE));
    }

    private static List<String> segments(String path) {
        return List.of(RouteCheck.withoutVariableNames(path).split("/", -1));
    }
}
