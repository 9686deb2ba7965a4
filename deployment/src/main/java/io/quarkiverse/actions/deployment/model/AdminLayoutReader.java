package io.quarkiverse.actions.deployment.model;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.page.shell.Assets;
import io.quarkiverse.actions.runtime.text.HtmlRules;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;

/** Reads where an admin stands in the sidebar, and the sections of its detail page. */
record AdminLayoutReader(AnnotationInstance admin, AdminPaths paths, BuildErrors errors, String location) {

    private static final Pattern ICON = Pattern.compile("\\.bi-([a-z0-9-]+)::before");

    AdminModel.Placement placement() {
        String icon = Annotations.stringValue(admin, "icon");
        Set<String> icons = icon.isEmpty() ? Set.of("") : icons();
        if (!icons.contains(icon)) {
            errors.add(
                    ErrorCode.BAD_ATTRIBUTE,
                    location,
                    "there is no icon '" + icon + "'",
                    BuildErrors.hint(icon, icons) + "Name one of the Bootstrap Icons, such as 'cart'.");
        }
        return new AdminModel.Placement(
                Annotations.stringValue(admin, "group"),
                icon,
                Annotations.value(admin, "order").map(AnnotationValue::asInt).orElse(0));
    }

    private static Set<String> icons() {
        try (InputStream in = Assets.class.getResourceAsStream("/" + Assets.FOLDER + "bootstrap-icons.min.css")) {
            return ICON.matcher(new String(requireNonNull(in).readAllBytes(), StandardCharsets.UTF_8))
                    .results()
                    .map(found -> found.group(1))
                    .collect(toSet());
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    List<AdminModel.Section> sections() {
        return Annotations.value(admin, "sections").stream()
                .flatMap(value -> Stream.of(value.asNestedArray()))
                .map(this::section)
                .toList();
    }

    private AdminModel.Section section(AnnotationInstance fieldset) {
        String cssClass = Annotations.stringValue(fieldset, "cssClass");
        HtmlRules.whyNotClasses(cssClass)
                .ifPresent(
                        reason -> errors.add(ErrorCode.BAD_ATTRIBUTE, location, reason, "Name classes of your own."));
        return new AdminModel.Section(
                Annotations.stringValue(fieldset, "title"),
                Annotations.stringValue(fieldset, "description"),
                Annotations.booleanValue(fieldset, "collapsed", false),
                cssClass,
                Annotations.stringValues(fieldset, "fields").stream()
                        .flatMap(line -> Stream.of(line.split(",", -1)))
                        .map(String::strip)
                        .flatMap(paths::expand)
                        .toList());
    }
}
