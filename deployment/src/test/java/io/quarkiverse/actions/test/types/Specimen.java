package io.quarkiverse.actions.test.types;

import io.quarkiverse.actions.test.types.Values.Money;
import io.quarkiverse.actions.test.types.Values.MonthConverter;
import io.quarkiverse.actions.test.types.Values.Mood;
import io.quarkiverse.actions.test.types.Values.Note;
import io.quarkiverse.actions.test.types.Values.Opaque;
import io.quarkiverse.actions.test.types.Values.Rating;
import io.quarkiverse.actions.test.types.Values.Sku;
import io.quarkiverse.actions.test.types.Values.SkuConverter;
import io.vertx.core.json.JsonObject;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.Temporal;
import jakarta.persistence.TemporalType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TimeZone;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.type.SqlTypes;
import org.hibernate.type.YesNoConverter;

/** Has an attribute of each type in the table of {@code docs/types.md}. */
@Entity
@SuppressWarnings("deprecation") // Older mappings have @Temporal.
public class Specimen {
    @Id
    public Long id;

    public String text;

    public char[] letters;

    public Character letter;

    public Byte tiny;

    public Short small;

    public BigInteger huge;

    public BigDecimal exact;

    public Double rough;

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

    public Year vintage;

    public Duration span;

    public OffsetTime offsetClock;

    public Currency currency;

    public Locale locale;

    public ZoneId zoneId;

    public TimeZone timeZone;

    public URL url;

    public String[] words;

    public List<String> tags;

    public Set<String> labels;

    public int[] counts;

    public List<Long> numbers;

    public UUID[] uuids;

    public LocalDate[] days;

    public BigDecimal[] prices;

    @Enumerated(EnumType.STRING)
    public Set<Rating> ratings;

    public Rating[] ordinals;

    @JdbcTypeCode(SqlTypes.JSON)
    public Map<String, Object> map;

    @JdbcTypeCode(SqlTypes.JSON)
    public Note note;

    @JdbcTypeCode(SqlTypes.JSON)
    public String jsonText;

    public byte[] photo;

    @Convert(converter = SkuConverter.class)
    public Sku sku;

    public Money price;

    public ZoneOffset zoneOffset;

    @JdbcTypeCode(SqlTypes.VARCHAR)
    @Column(columnDefinition = "inet")
    @ColumnTransformer(read = "host(address)", write = "cast(cast(? as text) as inet)")
    public InetAddress address;

    public YearMonth period;

    public URI uri;

    public JsonObject vertx;

    @Convert(converter = MonthConverter.class)
    public YearMonth billed;

    public Opaque opaque;
}
