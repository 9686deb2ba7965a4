package io.quarkiverse.actions.runtime.entity;

import io.quarkiverse.actions.runtime.model.Passwords;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.text.Placeholders;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.hibernate.Hibernate;

/**
 * The {@code title} of an admin, which names the objects of its entity.
 *
 * @param attributes the attribute of each placeholder, by its path
 */
public record Title(
        String template,
        Map<String, Attribute> attributes,
        Function<Texts, BiFunction<Attribute, Object, String>> format) {
    private static final Pattern SPACES = Pattern.compile(" {2,}");

    /** Turns the value of an attribute into text. */
    public interface Formatter {
        String format(Attribute attribute, Object value, Texts texts);
    }

    /** The object's title; empty if it reads an association that is not loaded, or if all that it reads is empty. */
    Optional<String> of(Object object, Texts texts) {
        Map<String, String> values = new HashMap<>();
        for (Attribute attribute : attributes.values()) {
            if (!Hibernate.isInitialized(attribute.readLoaded(object))) {
                return Optional.empty();
            }
            Object value = attribute.read(object);
            if (value != null) {
                values.put(
                        attribute.path(),
                        attribute.isPassword()
                                ? Passwords.MASK
                                : format.apply(texts).apply(attribute, value));
            }
        }
        if (!attributes.isEmpty() && values.values().stream().allMatch(String::isBlank)) {
            return Optional.empty();
        }
        // A translation can show no more than the original, since any other placeholder stays empty.
        String text = Placeholders.fill(texts.translate(template), path -> values.getOrDefault(path, ""));
        return Optional.of(SPACES.matcher(text).replaceAll(" ").strip());
    }

    boolean readsAssociations() {
        return attributes.values().stream()
                .anyMatch(attribute -> !attribute.associations().isEmpty());
    }
}
