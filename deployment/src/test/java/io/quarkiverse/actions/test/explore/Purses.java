package io.quarkiverse.actions.test.explore;

import jakarta.persistence.AttributeConverter;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.Convert;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.Inheritance;
import jakarta.persistence.InheritanceType;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.MappedSuperclass;
import jakarta.persistence.Version;
import java.util.List;
import org.hibernate.annotations.DynamicUpdate;
import org.hibernate.annotations.JdbcTypeCode;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.hibernate.type.SqlTypes;

/** One amount of money, mapped in many ways. */
final class Purses {

    private Purses() {}

    public interface Purse {

        long cents();

        void add(long amount);
    }

    @MappedSuperclass
    public abstract static class Numbered {

        @Id
        public long id;
    }

    @MappedSuperclass
    public abstract static class Simple extends Numbered implements Purse {

        public long cents;

        @Override
        public long cents() {
            return cents;
        }

        @Override
        public void add(long amount) {
            cents += amount;
        }
    }

    @Entity(name = "Plain")
    public static class Plain extends Simple {}

    @Entity(name = "Versioned")
    public static class Versioned extends Simple {

        @Version
        public int version;
    }

    @Entity(name = "Dynamic")
    @DynamicUpdate
    public static class Dynamic extends Simple {}

    @Entity(name = "Restricted")
    @SQLRestriction("closed = false")
    public static class Restricted extends Simple {

        public boolean closed;
    }

    @Entity(name = "Soft")
    @SoftDelete
    public static class Soft extends Simple {}

    /** It has no {@code equals}, on purpose. */
    public static final class Money {

        final long cents;

        Money(long cents) {
            this.cents = cents;
        }
    }

    public static class MoneyConverter implements AttributeConverter<Money, Long> {

        @Override
        public Long convertToDatabaseColumn(Money money) {
            return money == null ? null : money.cents;
        }

        @Override
        public Money convertToEntityAttribute(Long cents) {
            return cents == null ? null : new Money(cents);
        }
    }

    @Entity(name = "Converted")
    public static class Converted extends Numbered implements Purse {

        @Convert(converter = MoneyConverter.class)
        public Money cents;

        @Override
        public long cents() {
            return cents.cents;
        }

        @Override
        public void add(long amount) {
            cents = new Money(cents.cents + amount);
        }
    }

    @Embeddable
    public static class Total {

        public long cents;
        public String currency;
    }

    @Entity(name = "Nested")
    public static class Nested extends Numbered implements Purse {

        public Total total;

        @Override
        public long cents() {
            return total.cents;
        }

        @Override
        public void add(long amount) {
            total.cents += amount;
        }
    }

    /** It has no {@code equals}, on purpose. */
    public static class Contents {

        public long cents;
    }

    @Entity(name = "Document")
    public static class Document extends Numbered implements Purse {

        @JdbcTypeCode(SqlTypes.JSON)
        public Contents contents;

        @Override
        public long cents() {
            return contents.cents;
        }

        @Override
        public void add(long amount) {
            contents.cents += amount;
        }
    }

    @Entity(name = "Base")
    @Inheritance(strategy = InheritanceType.JOINED)
    public static class Base extends Numbered {}

    @Entity(name = "Heir")
    public static class Heir extends Base implements Purse {

        public long cents;

        @Override
        public long cents() {
            return cents;
        }

        @Override
        public void add(long amount) {
            cents += amount;
        }
    }

    @Embeddable
    public record Code(String bank, long id) {}

    @Entity(name = "Composite")
    public static class Composite implements Purse {

        @EmbeddedId
        public Code code;

        public long cents;

        @Override
        public long cents() {
            return cents;
        }

        @Override
        public void add(long amount) {
            cents += amount;
        }
    }

    @Entity(name = "Jar")
    public static class Jar extends Numbered implements Purse {

        @ElementCollection(fetch = FetchType.EAGER)
        @CollectionTable(name = "coin", joinColumns = @JoinColumn(name = "jar"))
        @Column(name = "cents")
        public List<Long> coins;

        @Override
        public long cents() {
            return coins.stream().mapToLong(Long::longValue).sum();
        }

        @Override
        public void add(long amount) {
            coins.add(amount);
        }
    }
}
