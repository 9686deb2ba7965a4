package io.quarkiverse.actions.runtime.admin;

import static java.util.Objects.requireNonNull;

import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.runtime.entity.Attribute;
import io.quarkiverse.actions.runtime.entity.EntityRegistry;
import io.quarkiverse.actions.runtime.entity.EntityType;
import io.quarkiverse.actions.runtime.entity.KeyLookup;
import io.quarkiverse.actions.runtime.entity.KeyText;
import io.quarkiverse.actions.runtime.input.type.ScalarType;
import io.quarkiverse.actions.runtime.input.type.ScalarTypeRegistry;
import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.input.value.RawValues;
import io.quarkiverse.actions.runtime.model.Texts;
import io.quarkiverse.actions.runtime.query.QuerySet;
import io.quarkiverse.actions.runtime.text.Names;
import io.quarkiverse.actions.runtime.text.ProblemCodes;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * One filter of a list. Its parameter is the attribute's path, and for a date that path with {@code .from} or {@code
 * .to}.
 */
record ListFilter(Attribute attribute, EntityRegistry entities, ScalarTypeRegistry scalars) {

    /** The value that matches rows whose association is null. */
    static final String NONE = "_none";

    boolean isRange() {
        return TemporalAccessor.class.isAssignableFrom(attribute.javaType());
    }

    Optional<EntityType<?>> target() {
        return attribute.target().map(entities::type);
    }

    ScalarType type() {
        return scalars.of((isRange() ? LocalDate.class : attribute.javaType()).getName());
    }

    List<String> parameters() {
        return isRange() ? List.of(attribute.path() + ".from", attribute.path() + ".to") : List.of(attribute.path());
    }

    /** Trims a parameter, except where white space is part of an entity key. */
    String clean(String text) {
        return target().map(target -> KeyText.cleaned(new KeyLookup(target, ""), text, RawValues::strip))
                .orElseGet(() -> RawValues.strip(text));
    }

    String label(Texts texts) {
        return texts.translate(Names.readable(attribute.path()));
    }

    /** Adds this filter's condition. An invalid value is rejected, because ignoring it would widen a bulk selection. */
    QuerySet<?> apply(QuerySet<?> rows, String parameter, String text, LocaleAndZone localeAndZone, Texts texts) {
        Supplier<Rejection> unreadable = () -> texts.rejection(ProblemCodes.MALFORMED, "list.bad-filter", label(texts));
        String path = "this." + attribute.path();
        EntityType<?> target = target().orElse(null);
        if (target != null) {
            return text.equals(NONE)
                    ? rows.where(path + " is null")
                    : rows.referringTo(
                            attribute.path(),
                            target,
                            new KeyLookup(target, "").tryKey(text).orElseThrow(unreadable));
        }
        Object value = type().tryParse(text, localeAndZone).orElseThrow(unreadable);
        if (!(value instanceof LocalDate day)) {
            return rows.where(path + " = ?1", value);
        }
        boolean from = parameter.equals(parameters().get(0));
        return rows.where(
                path + (from ? " >= ?1" : " < ?1"),
                startOf(from ? day : day.plusDays(1), requireNonNull(localeAndZone.zone())));
    }

    private Object startOf(LocalDate day, ZoneId zone) {
        ZonedDateTime start = day.atStartOfDay(zone);
        return Stream.of(day, day.atStartOfDay(), start.toInstant(), start.toOffsetDateTime(), start)
                .filter(attribute.javaType()::isInstance)
                .findFirst()
                .orElseThrow();
    }
}
