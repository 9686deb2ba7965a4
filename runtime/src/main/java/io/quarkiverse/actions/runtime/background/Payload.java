package io.quarkiverse.actions.runtime.background;

import io.quarkiverse.actions.runtime.input.Conventions;
import io.quarkiverse.actions.runtime.input.Field;
import io.quarkiverse.actions.runtime.input.Sent;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.model.Trees;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** All that a background run needs of its request, beside the keys. It is also that request's input. */
record Payload(Map<String, Object> input, Conventions conventions, Texts texts, Set<String> roles) implements Sent {

    static Payload of(Map<String, Object> tree) {
        Function<String, Locale> locale = name -> Locale.forLanguageTag(String.valueOf(tree.get(name)));
        ZoneId zone = tree.get("zone") instanceof String id ? ZoneId.of(id) : null;
        return new Payload(
                ValueTypes.restoreMembers(tree.get("input"), tree.get("inputTypes")),
                new Conventions(locale.apply("spelling"), zone),
                new Texts(locale.apply("locale"), locale.apply("language")),
                Set.copyOf(Trees.texts(tree.get("roles"))));
    }

    Map<String, Object> tree() {
        Map<String, Object> tree = new HashMap<>(Map.of(
                "input",
                input,
                "inputTypes",
                ValueTypes.of(input),
                "spelling",
                conventions.locale().toLanguageTag(),
                "locale",
                texts.locale().toLanguageTag(),
                "language",
                texts.language().toLanguageTag(),
                "roles",
                List.copyOf(roles)));
        Optional.ofNullable(conventions.zone()).ifPresent(zone -> tree.put("zone", zone.getId()));
        return tree;
    }

    @Override
    public Map<String, ?> membersFor(List<Field> fields) {
        return input;
    }

    /** Prints no input, which may be secret. */
    @Override
    public String toString() {
        return "Payload";
    }
}
