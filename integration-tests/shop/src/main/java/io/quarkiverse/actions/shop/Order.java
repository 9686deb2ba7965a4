package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Badge;
import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.Table;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An order, as far as the back office cares. */
@Entity
@Table(name = "orders")
public class Order extends PanacheEntity {

    /** How far an order has come. */
    public enum Status {
        @Badge(Badge.Color.YELLOW)
        NEW,
        @Badge(Badge.Color.GREEN)
        PAID,
        @Badge(Badge.Color.BLUE)
        SHIPPED,
        @Badge(Badge.Color.RED)
        RETURNED
    }

    /** What to watch out for. */
    public enum Tag {
        URGENT,
        FRAGILE,
        GIFT,
        BULKY,
        EXPORT
    }

    @Enumerated(EnumType.STRING)
    public Status status;

    @ManyToOne(fetch = FetchType.LAZY)
    public Customer customer;

    public LocalDate placed;
    public BigDecimal total;
    public BigDecimal refunded;

    @ManyToOne(fetch = FetchType.LAZY)
    public @Nullable Employee assignee;

    /** The names of its tags, separated by commas. */
    public @Nullable String tags;

    public BigDecimal refundable() {
        return total.subtract(refunded);
    }

    @Override
    public String toString() {
        return "Order " + id + " (" + total + " EUR, " + status.name().toLowerCase(Locale.ROOT) + ")";
    }
}
