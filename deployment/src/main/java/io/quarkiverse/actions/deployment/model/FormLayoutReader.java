package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.FormModel;
import io.quarkiverse.actions.runtime.model.InputModel;
import io.quarkiverse.actions.runtime.model.SectionModel;
import io.quarkiverse.actions.runtime.text.HtmlRules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;

/** Reads and checks an action's {@code @ActionForm}. */
record FormLayoutReader(KnownNames knownNames, BuildErrors errors) {

    FormModel build() {
        AnnotationInstance form = knownNames.action().method().declaredAnnotation(Annotations.ACTION_FORM);
        List<SectionModel> sections = new ArrayList<>();
        if (!Annotations.stringValues(form, "fields").isEmpty()) {
            sections.add(SectionModel.untitled(Annotations.stringValues(form, "fields")));
        }
        Annotations.value(form, "fieldsets").stream()
                .flatMap(fieldsets -> Arrays.stream(fieldsets.asNestedArray()))
                .map(fieldset -> new SectionModel(
                        Annotations.stringValue(fieldset, "title"),
                        Annotations.stringValue(fieldset, "description"),
                        Annotations.booleanValue(fieldset, "collapsed", false),
                        Annotations.stringValue(fieldset, "cssClass"),
                        Annotations.stringValues(fieldset, "fields")))
                .forEach(sections::add);
        check(sections);
        return new FormModel(
                sections,
                Annotations.stringValue(form, "help"),
                Annotations.stringValue(form, "confirmLabel"),
                Annotations.stringValue(form, "cancelLabel"),
                Annotations.booleanValue(form, "listObjects", true),
                Annotations.stringValue(form, "template"),
                Annotations.stringValue(form, "path"));
    }

    private void check(List<SectionModel> sections) {
        String location = knownNames.action().location();
        Set<String> inputs = new LinkedHashSet<>();
        addPaths(knownNames.inputs().values(), FieldPath.EMPTY, inputs);
        Set<String> seen = new HashSet<>();
        for (SectionModel section : sections) {
            if (section.collapsed() && section.title().isEmpty()) {
                errors.add(
                        ErrorCode.BAD_ATTRIBUTE,
                        location,
                        "a collapsed fieldset is opened by its title",
                        "Give it one.");
            }
            HtmlRules.whyNotClasses(section.cssClass())
                    .ifPresent(why -> errors.add(ErrorCode.BAD_ATTRIBUTE, location, why, "Change cssClass."));
            for (String name : section.names()) {
                if (!inputs.contains(name)) {
                    errors.unknownName(
                            location, "@ActionForm lists '" + name + "', which is no input", name, inputs, "");
                } else if (!seen.add(name)) {
                    errors.add(
                            ErrorCode.DUPLICATE_NAME,
                            location,
                            "@ActionForm lists '" + name + "' twice",
                            "List it once.");
                }
            }
        }
    }

    private static void addPaths(Collection<InputModel> inputs, FieldPath parent, Set<String> paths) {
        for (InputModel input : inputs) {
            paths.add(parent.child(input.name()).text());
            addPaths(input.components(), parent.child(input.name()), paths);
        }
    }
}
