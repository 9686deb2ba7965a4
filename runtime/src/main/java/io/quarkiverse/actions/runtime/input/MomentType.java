package io.quarkiverse.actions.runtime.input;

import io.quarkiverse.actions.runtime.model.Texts;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** A point in time. A program gives its offset; a person types the time on their own clock. */
final class MomentType extends TemporalType {

    private static final Pattern WITH_OFFSET = Pattern.compile(".*T.*(Z|[+-]\\d\\d:\\d\\d)(\\[.*])?");

    private final Function<ZonedDateTime, Object> convert;

    MomentType(Class<?> javaType, Function<ZonedDateTime, Object> convert) {
        super(javaType, "date-time", "datetime-local", "input.instant", LocalDateTime::parse);
        this.convert = convert;
    }

    @Override
    public String hint(Texts texts, Conventions conventions) {
        return conventions.zone() == null
                ? ""
                : texts.get("page.time-zone", conventions.zone().getId());
    }

    @Override
    public String format(Object value, Conventions conventions) {
        ZoneId zone = conventions.zone();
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
    boolean same(Object a, Object b) {
        return Instant.from((TemporalAccessor) a).equals(Instant.from((TemporalAccessor) b));
    }

    @Override
    Object read(String text, Conventions conventions) throws InvalidValue {
        ZoneId zone = conventions.zone();
        if (zone == null || WITH_OFFSET.matcher(text).matches()) {
            ZonedDateTime moment = ZonedDateTime.parse(text);
            storable(moment.toLocalDate());
            return convert.apply(moment);
        }
        LocalDateTime local = dateTime(text, conventions);
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(local);
        if (offsets.isEmpty()) {
            throw new InvalidValue("input.skipped-time", zone.getId());
        } else if (offsets.size() > 1) {
            throw new InvalidValue(
                    "input.repeated-time",
                    zone.getId(),
                    local.atOffset(offsets.get(0)),
                    local.atOffset(offsets.get(1)));
        }
        return convert.apply(local.atZone(zone));
    }

    @Override
    InvalidValue invalid(Conventions conventions) {
        return conventions.isTyped() ? new InvalidValue("input.date-time") : super.invalid(conventions);
    }
}
