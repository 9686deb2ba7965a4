package io.quarkiverse.actions.shop;

import io.quarkiverse.actions.Badge;
import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.PositiveOrZero;
import java.math.BigDecimal;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Something that the shop sells. */
@Entity
public class Product extends PanacheEntityBase {

    /** Where a product is shelved. */
    public enum Department {
        @Badge(Badge.Color.ORANGE)
        KITCHEN,
        @Badge(Badge.Color.TEAL)
        GARDEN,
        @Badge(Badge.Color.PURPLE)
        HOME_OFFICE
    }

    @Id
    public String sku;

    @NotBlank
    public String name;

    @Enumerated(EnumType.STRING)
    @NotNull
    public Department department;

    @NotNull
    @PositiveOrZero
    @Digits(integer = 6, fraction = 2)
    public BigDecimal price;

    public boolean listed;
    public @Nullable Integer discountPercent;
    public @Nullable LocalDate discountUntil;
    public @Nullable String discountReason;

    @Override
    public String toString() {
        return name + " (" + sku + ")";
    }
}
