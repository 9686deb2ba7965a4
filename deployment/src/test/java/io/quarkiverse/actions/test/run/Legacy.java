package io.quarkiverse.actions.test.run;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.GenerationType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.Lob;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.SecondaryTable;
import jakarta.persistence.Version;
import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZonedDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.hibernate.annotations.ColumnTransformer;
import org.hibernate.annotations.Formula;
import org.hibernate.annotations.Immutable;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.NaturalId;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.annotations.Subselect;
import org.hibernate.annotations.UpdateTimestamp;
import org.hibernate.type.SqlTypes;

/** Mappings of the kinds that other people's schemas have. */
final class Legacy {

    private Legacy() {}

    @MappedSuperclass
    public abstract static class Row {

        @Id
        public long id;
    }

    @Entity(name = "Brand")
    @SQLRestriction("not retired")
    public static class Brand extends Row {

        public boolean retired;
    }

    @Embeddable
    public static class Label {

        public String text;

        @JdbcTypeCode(SqlTypes.JSON)
        public Map<String, Object> style;
    }

    /** Its {@code equals} leaves a field out. */
    public static class Review {

        public String author;
        public int stars;

        @Override
        public boolean equals(Object other) {
            return other instanceof Review review && review.author.equals(author);
        }

        @Override
        public int hashCode() {
            return author.hashCode();
        }
    }

    @Entity(name = "Shoe")
    public static class Shoe extends Row {

        public String name;
        public int sold;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(name = "brand_id")
        public Brand brand;

        @Column(name = "brand_id", insertable = false, updatable = false)
        public Long brandId;

        @Column(updatable = false)
        public String origin;

        @Formula("sold * 2")
        public int pairs;

        @JdbcTypeCode(SqlTypes.JSON)
        public Map<String, Object> measures;

        @JdbcTypeCode(SqlTypes.JSON)
        public Review review;

        public Label label;
    }

    /** Writes a text in a new way each time, as a cipher does. */
    public static class Salted implements AttributeConverter<String, String> {

        @Override
        public String convertToDatabaseColumn(String text) {
            return text == null ? null : UUID.randomUUID() + ":" + text;
        }

        @Override
        public String convertToEntityAttribute(String stored) {
            return stored == null ? null : stored.substring(stored.indexOf(':') + 1);
        }
    }

    /** Reads two spellings as one value. */
    public static class YesOrNo implements AttributeConverter<Boolean, String> {

        @Override
        public String convertToDatabaseColumn(Boolean yes) {
            return Boolean.TRUE.equals(yes) ? "Y" : "N";
        }

        @Override
        public Boolean convertToEntityAttribute(String stored) {
            return "y".equalsIgnoreCase(stored);
        }
    }

    @Embeddable
    public static class Size {

        public int width;
        public int height;
    }

    @Entity(name = "Sample")
    public static class Sample extends Row {

        public int counter;
        public BigDecimal exact;
        public Double rough;
        public Float small;
        public Character letter;
        public UUID token;
        public LocalDate day;
        public LocalTime clock;
        public Instant moment;
        public OffsetDateTime offsetted;
        public ZonedDateTime zoned;
        public Date legacy;
        public Year vintage;
        public Duration span;
        public byte[] bytes;
        public String[] words;
        public List<String> listed;

        @Enumerated(EnumType.STRING)
        public DayOfWeek weekday;

        public DayOfWeek ordinal;

        @Lob
        @Column(columnDefinition = "text")
        public String essay;

        @Convert(converter = Salted.class)
        public String salted;

        @Convert(converter = YesOrNo.class)
        public Boolean flag;

        @ColumnTransformer(read = "inches * 2", write = "? / 2")
        public Integer inches;

        @JdbcTypeCode(SqlTypes.JSON)
        public Size size;

        @UpdateTimestamp
        public Instant touched;
    }

    @Embeddable
    public record Stop(String town, BigDecimal fare) {}

    @Entity(name = "Route")
    public static class Route extends Row {

        @Version
        public int version;

        @ElementCollection
        public Set<String> tags;

        @ElementCollection
        @OrderColumn
        public List<Stop> stops;

        @ElementCollection
        public Map<String, Integer> seats;

        @ManyToMany
        public List<Shoe> shoes;
    }

    public record SeatId(String hall, int number) {}

    @Entity(name = "Seat")
    @IdClass(SeatId.class)
    @SoftDelete
    public static class Seat {

        @Id
        public String hall;

        @Id
        public int number;

        public int taken;
    }

    @Entity(name = "Receipt")
    public static class Receipt {

        @Id
        @GeneratedValue(strategy = GenerationType.IDENTITY)
        public Long id;

        @Column(precision = 8, scale = 2)
        public BigDecimal amount;

        public Instant at;
    }

    @MappedSuperclass
    public abstract static class OfTenant extends Row {

        @NaturalId
        public String tenant;
    }

    @Entity(name = "Bill")
    public static class Bill extends OfTenant {

        @NaturalId
        public String number;

        public int due;
    }

    @Entity(name = "Rate")
    @Immutable
    public static class Rate extends Row {

        public int percent;
    }

    @Entity(name = "Debt")
    @Immutable
    @Subselect("select tenant, sum(due) as total from bill group by tenant")
    public static class Debt {

        @Id
        public String tenant;

        public long total;
    }

    /** The test puts a view with a "group by" in the place of its table. */
    @Entity(name = "Turnover")
    @Immutable
    public static class Turnover {

        @Id
        public String tenant;

        public long total;
    }

    @Entity(name = "Profile")
    @SecondaryTable(name = "profile_extra")
    public static class Profile extends Row {

        public String name;

        @Column(table = "profile_extra")
        public String motto;
    }

    @Entity(name = "Folder")
    public static class Folder extends Row {

        @ManyToOne(fetch = FetchType.LAZY)
        public Folder parent;

        @OneToMany(mappedBy = "parent", cascade = CascadeType.ALL)
        public List<Folder> children;
    }

    @Entity(name = "Topic")
    public static class Topic extends Row {

        @ManyToOne(fetch = FetchType.LAZY)
        @OnDelete(action = OnDeleteAction.CASCADE)
        public Topic parent;

        @OneToMany(mappedBy = "parent")
        public List<Topic> children;
    }

    /** It has no {@code equals}, and says that it cannot change, which Hibernate also assumes of some JSON classes. */
    @Immutable
    public static class Box {
        public int coins;
    }

    @Embeddable
    public static class Pocket {
        public String side;

        @JdbcTypeCode(SqlTypes.JSON)
        public Box spare;
    }

    @Entity(name = "Wallet")
    public static class Wallet extends Row {
        public int cash;

        @JdbcTypeCode(SqlTypes.JSON)
        public Box box;

        public Pocket pocket;
    }

    @Entity(name = "Step")
    public static class Step extends Row {}

    @Entity(name = "Recipe")
    public static class Recipe extends Row {
        @OneToMany
        @JoinColumn(name = "recipe_id")
        @OrderColumn(name = "place")
        public List<Step> steps;

        @OneToMany(orphanRemoval = true)
        @JoinColumn(name = "owner_id")
        @OrderColumn(name = "rank")
        public List<Step> owned;
    }

    @Entity(name = "Team")
    public static class Team extends Row {

        @ManyToOne
        public Team parent;
    }
}
