package io.quarkiverse.actions.runtime.input.type;

import io.quarkiverse.actions.runtime.input.value.LocaleAndZone;
import io.quarkiverse.actions.runtime.model.Texts;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A point in time. API callers send an offset. In a form, the user types a local time in their own time zone. */
final class InstantType extends TemporalType {

    private static final Pattern WITH_OFFSET = Pattern.compile(".*T.*(Z|[+-]\\d\\d:\\d\\d)(\\[.*])?");

    private final Function<ZonedDateTime, Object> convert;

    private final boolean offsetIsOptional;

    InstantType(Class<?> javaType, Function<ZonedDateTime, Object> convert) {
        this(javaType, convert, false);
    }

    /** If {@code offsetIsOptional}, a program may leave the offset out to mean the JVM's time zone, as a legacy column does. */
    InstantType(Class<?> javaType, Function<ZonedDateTime, Object> convert, boolean offsetIsOptional) {
        super(javaType, "date-time", "datetime-local", "input.instant", LocalDateTime::parse);
        this.convert = convert;
        this.offsetIsOptional = offsetIsOptional;
    }

    @Override
    public String hint(Texts texts, LocaleAndZone localeAndZone) {
        return localeAndZone.zone() == null
                ? ""
                : texts.get("page.time-zone", localeAndZone.zone().getId());
    }

    @Override
    public String format(Object value, LocaleAndZone localeAndZone) {
        ZoneId zone = localeAndZone.zone();
        if (zone == null) {
            return value instanceof Instant
                    ? value.toString()
                    : DateTimeFormatter.ISO_OFFSET_DATE_TIME.format((TemporalAccessor) value);
        }
        ZonedDateTime local = Instant.from((TemporalAccessor) value).atZone(zone);
        boolean once = zone.getRules().getValidOffsets(local.toLocalDateTime()).size() == 1;
        return (once ? local.toLocalDateTime() : local.toOffsetDateTime()).toString();
    }

    @Override
    public boolean isSameValue(Object a, Object b) {
        return Instant.from((TemporalAccessor) a).equals(Instant.from((TemporalAccessor) b));
    }

    @Override
    Object parseTemporal(String text, LocaleAndZone localeAndZone) throws InvalidValueException {
        ZoneId zone = localeAndZone.zone() == null && offsetIsOptional ? ZoneId.systemDefault() : localeAndZone.zone();
        if (zone == null || WITH_OFFSET.matcher(text).matches()) {
            ZonedDateTime moment = ZonedDateTime.parse(text);
            requireStorable(moment.toLocalDate());
            return convert.apply(moment);
        }
        LocalDateTime local = parseDateTime(text, localeAndZone);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new InvalidValueException("input.skipped-time", zone.getId());
        } else if (offsets.size() > 1) {
            throw new InvalidValueException(
                    "input.repeated-time",
                    zone.getId(),
                    local.atOffset(offsets.get(0)),
                    local.atOffset(offsets.get(1)));
        }
        return convert.apply(local.atZone(zone));
    }

    @Override
    InvalidValueException invalid(LocaleAndZone localeAndZone) {
        return localeAndZone.isTyped() ? new InvalidValueException("input.date-time") : super.invalid(localeAndZone);
    }

    @Override
    public Optional<Object> startOfDay(LocalDate day, ZoneId zone) {
        return Optional.of(convert.apply(day.atStartOfDay(zone)));
    }
}
