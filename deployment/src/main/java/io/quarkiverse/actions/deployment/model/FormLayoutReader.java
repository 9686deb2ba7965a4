package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.runtime.model.FormModel;
import io.quarkiverse.actions.runtime.model.SectionModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;

/** Reads and checks an action's {@code @ActionForm}. */
record FormLayoutReader(KnownNames knownNames, BuildErrors errors) {

    FormModel build() {
        AnnotationInstance form = knownNames.action().method().declaredAnnotation(Annotations.ACTION_FORM);
        List<SectionModel> sections = new ArrayList<>();
        if (!Annotations.stringValues(form, "fields").isEmpty()) {
            sections.add(new SectionModel("", "", false, Annotations.stringValues(form, "fields")));
        }
        Annotations.value(form, "fieldsets").stream()
                .flatMap(fieldsets -> Arrays.stream(fieldsets.asNestedArray()))
                .map(fieldset -> new SectionModel(
                        Annotations.stringValue(fieldset, "title"),
                        Annotations.stringValue(fieldset, "description"),
                        Annotations.booleanValue(fieldset, "collapsed", false),
                        Annotations.stringValues(fieldset, "fields")))
                .forEach(sections::add);
        check(sections);
        return new FormModel(
                sections,
                Annotations.stringValue(form, "help"),
                Annotations.stringValue(form, "confirmLabel"),
                Annotations.stringValue(form, "cancelLabel"),
                Annotations.booleanValue(form, "listObjects", true),
                Annotations.stringValue(form, "template"));
    }

    private void check(List<SectionModel> sections) {
        String location = knownNames.action().location();
        Set<String> inputs = knownNames.inputs().keySet();
        Set<String> seen = new HashSet<>();
        for (SectionModel section : sections) {
            if (section.collapsed() && section.title().isEmpty()) {
                errors.add(
                        ErrorCode.BAD_ATTRIBUTE,
                        location,
                        "a collapsed fieldset is opened by its title",
                        "Give it one.");
            }
            for (String name : section.lines().stream()
                    .flatMap(line -> SectionModel.namesOf(line).stream())
                    .toList()) {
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
}
