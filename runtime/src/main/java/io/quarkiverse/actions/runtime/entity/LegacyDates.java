package io.quarkiverse.actions.runtime.entity;

import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.time.zone.ZoneOffsetTransition;
import java.util.Calendar;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Converts between {@code java.time} and {@link Date}, its subclasses and {@link Calendar}. Like Hibernate, it reads
 * their fields in the JVM's time zone.
 */
public final class LegacyDates {

    public static final List<Class<?>> CLASSES =
            List.of(Date.class, Calendar.class, Timestamp.class, java.sql.Date.class, Time.class);

    private static final LocalDate FIRST_GREGORIAN_DAY = LocalDate.of(1582, 10, 15);
    private static final int DAYS_SKIPPED_IN_1582 = 10;

    private LegacyDates() {}

    /** What a class stands for, unless a {@code @Temporal} says otherwise. */
    public static Class<?> modernTypeOf(Class<?> legacy) {
        return legacy == java.sql.Date.class ? LocalDate.class : legacy == Time.class ? LocalTime.class : Instant.class;
    }

    public static boolean isLegacy(Class<?> type) {
        return Date.class.isAssignableFrom(type) || Calendar.class.isAssignableFrom(type);
    }

    /** The value as a {@code LocalDate}, {@code LocalTime}, {@code LocalDateTime} or {@code Instant}. */
    @SuppressWarnings("JavaUtilDate")
    public static Temporal toModern(Object value, Class<?> modern) {
        Timestamp stamp = value instanceof Timestamp exact
                ? exact
                : new Timestamp(
                        value instanceof Calendar calendar ? calendar.getTimeInMillis() : ((Date) value).getTime());
        // The fields are read, since the two APIs count the days and offsets of earlier centuries differently.
        LocalDateTime local = stamp.toLocalDateTime();
        if (modern == Instant.class) {
            return Timestamp.valueOf(local).equals(stamp) && local.getYear() <= 1900
                    ? local.atZone(ZoneId.systemDefault()).toInstant()
                    : stamp.toInstant();
        }
        return modern == LocalDate.class
                ? local.toLocalDate()
                : modern == LocalTime.class ? local.toLocalTime() : local;
    }

    /**
     * Whether another stored value is read as this one too. A legacy date cannot hold a time that the clocks have
     * skipped or a day that the calendar has, and moves it forward.
     *
     * @param local a value's fields in the JVM's zone
     * @param jdbcZone the zone that Hibernate is told to store timestamps in, if any
     */
    static boolean standsForTwo(Object local, @Nullable ZoneId jdbcZone) {
        ZoneId own = ZoneId.systemDefault();
        if (local instanceof LocalDate day) {
            return followsSkippedDays(day)
                    || followsGap(day.atTime(LocalTime.NOON).atZone(own));
        } else if (local instanceof LocalDateTime time) {
            ZoneId stored = jdbcZone == null ? own : jdbcZone;
            boolean repeated = !stored.getRules().equals(own.getRules())
                    && own.getRules().getValidOffsets(time).size() > 1;
            return repeated
                    || followsSkippedDays(time.toLocalDate())
                    || followsGap(time.atZone(own).withZoneSameInstant(stored));
        }
        return false;
    }

    private static boolean followsSkippedDays(LocalDate day) {
        return !day.isBefore(FIRST_GREGORIAN_DAY) && day.isBefore(FIRST_GREGORIAN_DAY.plusDays(DAYS_SKIPPED_IN_1582));
    }

    private static boolean followsGap(ZonedDateTime time) {
        Instant moment = time.toInstant();
        ZoneOffsetTransition last = time.getZone().getRules().previousTransition(moment.plusNanos(1));
        return last != null && last.isGap() && moment.isBefore(last.getInstant().plus(last.getDuration()));
    }

    /** The inverse of {@link #toModern}. A {@code Date} is of the subclass that Hibernate would load. */
    @SuppressWarnings("JavaUtilDate")
    public static Object toLegacy(Object modern, Class<?> legacy) {
        Date date;
        if (modern instanceof LocalDate day) {
            date = java.sql.Date.valueOf(day);
        } else if (modern instanceof LocalTime time) {
            date = new Time(Time.valueOf(time).getTime() + time.get(ChronoField.MILLI_OF_SECOND));
        } else if (modern instanceof Instant moment) {
            LocalDateTime local = LocalDateTime.ofInstant(moment, ZoneId.systemDefault());
            date = local.getYear() <= 1900 ? Timestamp.valueOf(local) : Timestamp.from(moment);
        } else {
            date = Timestamp.valueOf((LocalDateTime) modern);
        }
        if (Calendar.class.isAssignableFrom(legacy)) {
            Calendar calendar = new GregorianCalendar();
            calendar.setTime(date);
            return calendar;
        }
        return date;
    }
}
