package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.verify.BuildErrors;
import io.quarkiverse.actions.deployment.verify.ErrorCode;
import io.quarkiverse.actions.runtime.model.FormModel;
import io.quarkiverse.actions.runtime.model.SectionModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jboss.jandex.AnnotationInstance;

/** Reads and checks an action's {@code @ActionForm}. */
record FormLayoutReader(KnownNames signature, BuildErrors mistakes) {

    FormModel build() {
        AnnotationInstance form = signature.action().method().declaredAnnotation(Annotations.ACTION_FORM);
        List<SectionModel> sections = new ArrayList<>();
        if (!Annotations.texts(form, "fields").isEmpty()) {
            sections.add(new SectionModel("", "", false, Annotations.texts(form, "fields")));
        }
        Annotations.value(form, "fieldsets").stream()
                .flatMap(fieldsets -> Arrays.stream(fieldsets.asNestedArray()))
                .map(fieldset -> new SectionModel(
                        Annotations.text(fieldset, "title"),
                        Annotations.text(fieldset, "description"),
                        Annotations.flag(fieldset, "collapsed", false),
                        Annotations.texts(fieldset, "fields")))
                .forEach(sections::add);
        check(sections);
        return new FormModel(
                sections,
                Annotations.text(form, "help"),
                Annotations.text(form, "confirmLabel"),
                Annotations.text(form, "cancelLabel"),
                Annotations.flag(form, "listObjects", true),
                Annotations.text(form, "template"));
    }

    private void check(List<SectionModel> sections) {
        String place = signature.action().place();
        Set<String> inputs = signature.inputs().keySet();
        Set<String> seen = new HashSet<>();
        for (SectionModel section : sections) {
            if (section.collapsed() && section.title().isEmpty()) {
                mistakes.add(
                        ErrorCode.BAD_ATTRIBUTE, place, "a collapsed fieldset is opened by its title", "Give it one.");
            }
            for (String name : section.lines().stream()
                    .flatMap(line -> SectionModel.namesOf(line).stream())
                    .toList()) {
                if (!inputs.contains(name)) {
                    mistakes.unknown(place, "@ActionForm lists '" + name + "', which is no input", name, inputs, "");
                } else if (!seen.add(name)) {
                    mistakes.add(
                            ErrorCode.DUPLICATE_NAME, place, "@ActionForm lists '" + name + "' twice", "List it once.");
                }
            }
        }
    }
}
