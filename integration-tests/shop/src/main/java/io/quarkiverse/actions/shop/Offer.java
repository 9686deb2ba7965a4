package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.Positive;
import java.math.BigDecimal;

/** What a supplier charges for a product. */
@Entity
public class Offer extends PanacheEntity {

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Supplier supplier;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Product product;

    @Positive
    @Column(nullable = false, precision = 8, scale = 2)
    public BigDecimal price;
}
