package io.quarkiverse.actions.test.types;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.types.Values.Money;
import io.quarkiverse.actions.test.types.Values.MonthConverter;
import io.quarkiverse.actions.test.types.Values.Mood;
import io.quarkiverse.actions.test.types.Values.Rating;
import io.quarkiverse.actions.test.types.Values.Sku;
import io.quarkiverse.actions.test.types.Values.SkuConverter;
import io.quarkus.security.Authenticated;
import jakarta.persistence.Convert;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.UUID;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.YesNoConverter;

/** Entities whose keys hold each attribute of a {@link Specimen} that a key can hold. An index has at most 32 columns. */
@SuppressWarnings({"deprecation", "serial"}) // Older mappings have @Temporal, and no key is serialized.
public final class KeyedSpecimens {
    private KeyedSpecimens() {}

    @Embeddable
    public static class ByTimeId implements Serializable {
        private static final long serialVersionUID = 1L;

        public LocalDate localDay;

        public LocalTime clock;

        public LocalDateTime local;

        public Instant moment;

        public OffsetDateTime offsetted;

        public ZonedDateTime zoned;

        public Date legacy;

        @Temporal(TemporalType.DATE)
        public Date legacyDay;

        @Temporal(TemporalType.TIME)
        public Date legacyClock;

        public java.sql.Date sqlDay;

        public Time sqlClock;

        public Timestamp stamp;

        public Calendar calendar;

        @Temporal(TemporalType.DATE)
        public Calendar calendarDay;
    }

    @Entity(name = "ByTime")
    public static class ByTime {
        @EmbeddedId
        public ByTimeId id;

        public int visits;
    }

    @Authenticated
    @Admin(entity = ByTime.class)
    public static class ByTimeAdmin {
        @Action(group = "by-time")
        void visit(@Selected ByTime row) {
            row.visits++;
        }
    }

    @Embeddable
    public static class ByValueId implements Serializable {
        private static final long serialVersionUID = 1L;

        public String text;

        public Character letter;

        public Byte tiny;

        public Short small;

        public BigInteger huge;

        public BigDecimal exact;

        public Boolean flag;

        @Convert(converter = YesNoConverter.class)
        public Boolean answer;

        public Rating ordinal;

        @Enumerated(EnumType.STRING)
        public Rating rating;

        @Enumerated(EnumType.STRING)
        @JdbcTypeCode(SqlTypes.NAMED_ENUM)
        public Mood mood;

        public UUID uuid;

        public Year vintage;

        public Currency currency;

        public Locale locale;

        public ZoneId zoneId;

        @Convert(converter = SkuConverter.class)
        public Sku sku;

        public Money price;

        @Convert(converter = MonthConverter.class)
        public YearMonth billed;
    }

    @Entity(name = "ByValue")
    public static class ByValue {
        @EmbeddedId
        public ByValueId id;

        public int visits;
    }

    @Authenticated
    @Admin(entity = ByValue.class)
    public static class ByValueAdmin {
        @Action(group = "by-value")
        void visit(@Selected ByValue row) {
            row.visits++;
        }
    }
}
