package io.quarkiverse.actions.runtime.input.parse;

import io.quarkiverse.actions.runtime.input.field.Field;
import io.quarkiverse.actions.runtime.input.field.FileShape;
import io.quarkiverse.actions.runtime.input.field.ListShape;
import io.quarkiverse.actions.runtime.input.field.ScalarShape;
import io.quarkiverse.actions.runtime.input.field.Shape;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.text.JsonTrees;
import io.quarkiverse.actions.runtime.text.ValueText;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Replaces each raw value that would not survive being stored, such as a JSON document, by text that is read as the same value. */
public record PortableInput(LocaleAndZone localeAndZone) {

    public Map<String, Object> of(List<Field> fields, Map<?, ?> sent) {
        Map<String, Object> members = JsonTrees.members(sent);
        fields.forEach(field -> members.computeIfPresent(field.name(), (name, raw) -> of(field.shape(), raw)));
        return members;
    }

    private @Nullable Object of(Shape shape, @Nullable Object raw) {
        if (raw == null) {
            return null;
        } else if (shape instanceof ScalarShape scalar) {
            return scalar.type()
                    .textOf(raw, localeAndZone)
                    .<Object>map(text -> text)
                    .orElse(raw);
        } else if (shape instanceof FileShape && raw instanceof byte[] content) {
            return Base64.getEncoder().encodeToString(content);
        } else if (shape instanceof ListShape
                && (raw instanceof List || raw.getClass().isArray())) {
            Collection<?> elements = raw instanceof List<?> list ? list : ValueText.elementsOf(raw);
            return elements.stream().map(each -> of(shape.single(), each)).toList();
        }
        return raw instanceof Map<?, ?> map ? of(shape.components(), map) : raw;
    }
}
