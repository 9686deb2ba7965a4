package io.quarkiverse.actions.deployment.model;

import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.deployment.discover.Annotations;
import io.quarkiverse.actions.deployment.discover.PasswordAttributes;
import io.quarkiverse.actions.deployment.discover.TypeIndex;
import io.quarkiverse.actions.deployment.error.BuildErrors;
import io.quarkiverse.actions.deployment.error.ErrorCode;
import io.quarkiverse.actions.deployment.verify.AttributeCheck;
import io.quarkiverse.actions.runtime.model.InlineModel;
import io.quarkiverse.actions.runtime.model.TypeModel;
import io.quarkiverse.actions.runtime.model.WidgetRules;
import io.quarkiverse.actions.runtime.text.HtmlRules;
import io.quarkiverse.actions.runtime.text.Names;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jboss.jandex.AnnotationInstance;
import org.jboss.jandex.AnnotationValue;
import org.jboss.jandex.Type;
import org.jspecify.annotations.Nullable;

/** Reads and checks what {@code @Input} and {@code @Inline} say about one input. */
record InputAnnotations(InputDeclaration declared, String location, TypeIndex types, BuildErrors errors) {

    String stringValue(String attribute) {
        return Annotations.stringValue(declared.input(), attribute);
    }

    String label(@Nullable InlineModel inline) {
        return Stream.of(
                        inline == null ? "" : Annotations.stringValue(declared.inline(), "plural"),
                        stringValue("label"))
                .filter(label -> !label.isEmpty())
                .findFirst()
                .orElseGet(() -> Names.readable(declared.name()));
    }

    Widget widget(TypeModel type) {
        Widget widget = Annotations.value(declared.input(), "widget")
                .map(value -> Widget.valueOf(value.asEnum()))
                .orElse(Widget.AUTO);
        WidgetRules.unmetRequirement(widget, type)
                .ifPresent(
                        needed -> badAttribute("the widget " + widget + " is for " + needed, "Choose another widget."));
        return widget;
    }

    boolean isSecret(TypeModel type, Widget widget) {
        boolean secret = widget == Widget.PASSWORD || Annotations.booleanValue(declared.input(), "secret", false);
        if (secret && type.kind() != TypeModel.Kind.SCALAR) {
            badAttribute("only a single value can be secret", "Mark the components of the record instead.");
        }
        return secret;
    }

    /** The attributes that the input's picker searches. Only an entity may have any, and passwords are left out. */
    List<String> search(Type one) {
        List<String> paths = Annotations.stringValues(declared.input(), "search");
        if (types.isEntity(one)) {
            paths.forEach(path -> new AttributeCheck(types, errors).checkText(one, path, location));
        } else if (!paths.isEmpty()) {
            badAttribute("search is for an entity", "Remove it.");
        }
        return paths.stream()
                .filter(path -> !new PasswordAttributes(types).isPassword(one, path))
                .toList();
    }

    List<String> accept(TypeModel one) {
        List<String> accept = Annotations.stringValues(declared.input(), "accept");
        if (!accept.isEmpty() && one.kind() != TypeModel.Kind.FILE) {
            badAttribute("accept is for an Upload", "Remove it.");
        }
        accept.stream()
                .filter(entry -> !entry.matches("\\.[^\\s,/]+|[\\w.+-]+/([\\w.+-]+|\\*)"))
                .forEach(entry -> badAttribute(
                        "'" + entry + "' is neither a media type nor an ending", "Write it like image/* or .pdf."));
        return accept;
    }

    long maxBytes(TypeModel one) {
        long bytes = Annotations.value(declared.input(), "maxBytes")
                .map(AnnotationValue::asLong)
                .orElse(0L);
        if (bytes < 0 || (bytes > 0 && one.kind() != TypeModel.Kind.FILE)) {
            badAttribute("maxBytes is the positive size of an Upload", "Remove it.");
        }
        return bytes;
    }

    @Nullable
    InlineModel inline(TypeModel type) {
        AnnotationInstance inline = declared.inline();
        TypeModel row = type.element();
        if (row == null || row.kind() != TypeModel.Kind.RECORD) {
            if (inline != null) {
                errors.add(ErrorCode.MISPLACED, location, "@Inline is for a list of records", "Remove it.");
            }
            return null;
        }
        AnnotationInstance given =
                inline == null ? AnnotationInstance.builder(Inline.class).build() : inline;
        Function<String, AnnotationValue> value = name -> given.valueWithDefault(types.index(), name);
        String singular = value.apply("singular").asString();
        InlineModel model = new InlineModel(
                Inline.Style.valueOf(value.apply("style").asEnum()),
                value.apply("extra").asInt(),
                value.apply("min").asInt(),
                value.apply("max").asInt(),
                singular.isEmpty() ? Names.readable(Names.simple(row.className())) : singular,
                value.apply("collapsed").asBoolean(),
                value.apply("cssClass").asString());
        HtmlRules.whyNotClasses(model.cssClass()).ifPresent(why -> badAttribute(why, "Change cssClass."));
        if (model.extra() < 0 || model.min() < 0 || model.max() < Math.max(1, model.min())) {
            badAttribute(
                    "the numbers of rows contradict each other", "Keep extra and min from 0, and max from min and 1.");
        }
        return model;
    }

    private void badAttribute(String rule, String fix) {
        errors.add(ErrorCode.BAD_ATTRIBUTE, location, rule, fix);
    }
}
