package io.quarkiverse.actions.runtime.input.field;

import io.quarkiverse.actions.runtime.entity.EntityKey;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.KeyText;
import io.quarkiverse.actions.runtime.entity.MalformedKeyException;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.QuotedString;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.FieldPath;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An entity, which callers name by its key.
 *
 * @param search the attributes that its picker searches
 * @param searchIsDeclared whether its input names those, so that the admin adds none
 */
public record EntityShape(KeyLookup lookup, List<String> search, boolean searchIsDeclared) implements Shape {

    @Override
    public Supplier<@Nullable Object> read(Object raw, FieldPath path, ParseContext context) {
        try {
            EntityKey key = lookup.key(raw instanceof QuotedString quoted ? quoted.text() : raw);
            return lookup.shape().isAmbiguous(key)
                    ? context.reject(path, ProblemCodes.INVALID, "key.ambiguous")
                    : context.addReference(lookup.type(), key, path);
        } catch (MalformedKeyException malformed) {
            return context.reject(path, ProblemCodes.INVALID, "input.key", malformed.expected(context.texts()));
        }
    }

    /** Whether a raw value names this object. */
    boolean isKeyOf(Object raw, Object object) {
        try {
            return lookup.key(raw instanceof QuotedString quoted ? quoted.text() : raw)
                    .equals(lookup.key(object));
        } catch (MalformedKeyException malformed) {
            return false;
        }
    }

    @Override
    public String clean(String text) {
        return KeyText.cleaned(lookup, text, RawValues::strip);
    }

    @Override
    public Object toFormValue(Object value, LocaleAndZone localeAndZone) {
        return lookup.key(value).text();
    }

    @Override
    public void writeSchema(Map<String, Object> schema, Texts texts) {
        schema.putAll(keySchema(lookup.type().name()));
    }

    /** The JSON Schema of a key of the entity with this JPA name. */
    public static Map<String, Object> keySchema(String entityName) {
        Map<String, Object> schema = new LinkedHashMap<>();
        schema.put("type", List.of("string", "number"));
        schema.put("x-entity", entityName);
        return schema;
    }
}
