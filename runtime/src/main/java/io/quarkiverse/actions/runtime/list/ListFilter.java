package io.quarkiverse.actions.runtime.list;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.ColumnMapping;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.KeyText;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.AdminModel;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.Criterion;
import io.quarkiverse.actions.runtime.query.PathQuery;
import io.quarkiverse.actions.runtime.query.ValueCondition;
import io.quarkiverse.actions.runtime.query.VisibleRows;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One filter of a list. Its parameters are the attribute's path, and for a range that path with {@code .from} and
 * {@code .to}.
 *
 * @param keys reads its values if the attribute is an association
 * @param values reads them otherwise; null if the filter can only ask whether the attribute is empty
 */
public record ListFilter(
        AdminModel.Filter model,
        EntityType<?> type,
        Attribute attribute,
        @Nullable KeyLookup keys,
        @Nullable FilterValues values) {

    /** The value for rows in which the attribute is empty. */
    public static final String NONE = "_none";

    /** The value for all other rows. */
    public static final String ANY = "_any";

    /** A text that is one of those two words is written with a backslash before it. */
    private static final Pattern RESERVED = Pattern.compile("\\\\*(" + NONE + "|" + ANY + ")");

    static ListFilter of(
            AdminModel.Filter model, EntityType<?> type, EntityRegistry entities, ScalarTypeRegistry scalars) {
        Attribute attribute = type.attribute(model.path());
        KeyLookup keys = attribute
                .target()
                .map(target -> new KeyLookup(entities.type(target), ""))
                .orElse(null);
        FilterValues values = keys == null && model.takesValues()
                ? new FilterValues(scalars.of(attribute), scalars.of(LocalDate.class.getName()))
                : null;
        return new ListFilter(model, type, attribute, keys, values);
    }

    public String name() {
        return model.path();
    }

    public String fromParameter() {
        return name() + ".from";
    }

    public String toParameter() {
        return name() + ".to";
    }

    public String label(Texts texts) {
        return texts.translate(model.label());
    }

    List<String> parameters() {
        return model.takesRange() ? List.of(name(), fromParameter(), toParameter()) : List.of(name());
    }

    /** The parameter that asks for the value or the key with this text. */
    public static String escape(String text) {
        return RESERVED.matcher(text).matches() ? "\\" + text : text;
    }

    /** The inverse of {@link #escape}. */
    public static String unescape(String parameter) {
        return parameter.startsWith("\\") && RESERVED.matcher(parameter).matches() ? parameter.substring(1) : parameter;
    }

    /** Trims a parameter, except where white space is part of a text or of a key. */
    String clean(String text) {
        if (keys != null) {
            return KeyText.cleaned(keys, text, RawValues::strip);
        }
        boolean isText = ColumnMapping.of(attribute)
                .filter(column -> column.element().orElse(column).javaType() == String.class)
                .isPresent();
        return isText ? text : RawValues.strip(text);
    }

    /**
     * The criteria that its parameters ask for, all of which a row must meet.
     *
     * @throws Rejection if a value cannot be read, because ignoring it would widen a bulk selection
     */
    List<Criterion> criteria(
            Map<String, List<String>> given, VisibleRows visible, LocaleAndZone localeAndZone, Texts texts) {
        PathQuery path = new PathQuery(type, attribute, visible);
        Supplier<Rejection> unreadable = () -> texts.rejection(ProblemCodes.MALFORMED, "list.bad-filter", label(texts));
        List<Criterion> criteria = new ArrayList<>();
        if (given.containsKey(name())) {
            List<Criterion> alternatives = new ArrayList<>();
            List<ValueCondition> wanted = new ArrayList<>();
            for (String text : given.get(name())) {
                if (text.equals(ANY) || text.equals(NONE)) {
                    alternatives.add(text.equals(ANY) ? path.hasAny() : isEmpty(path));
                } else {
                    wanted.add(equalTo(unescape(text), path, localeAndZone).orElseThrow(unreadable));
                }
            }
            if (!wanted.isEmpty()) {
                alternatives.add(path.has(ValueCondition.anyOf(wanted)));
            }
            criteria.add(Criterion.anyOf(alternatives));
        }
        if (values != null && model.takesRange()) {
            // Both ends are one condition, so that in a collection the same member has to lie between them.
            Stream.concat(
                            given.getOrDefault(fromParameter(), List.of()).stream()
                                    .map(text -> values.from(text, localeAndZone)),
                            given.getOrDefault(toParameter(), List.of()).stream()
                                    .map(text -> values.to(text, localeAndZone)))
                    .map(end -> end.orElseThrow(unreadable))
                    .reduce(ValueCondition::and)
                    .ifPresent(range -> criteria.add(path.has(range)));
        }
        return criteria;
    }

    /** For a to-one association behind another, people's links ask for the rows that have the first and lack the last. */
    private Criterion isEmpty(PathQuery path) {
        return keys != null
                        && !attribute.isMultiValued()
                        && attribute.associations().size() > 1
                ? path.has((value, hql) -> value + " is null")
                : path.hasAny().negate();
    }

    private Optional<ValueCondition> equalTo(String text, PathQuery path, LocaleAndZone localeAndZone) {
        if (keys != null) {
            return keys.tryKey(text).map(key -> (value, hql) -> keys.shape().hqlCondition(value, List.of(key), hql));
        }
        return values == null ? Optional.empty() : values.equalTo(text, path, localeAndZone, model.takesRange());
    }
}
