package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;

/** What a product costs from some quantity on. */
@Entity
public class PriceTier extends PanacheEntity {

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Product product;

    public int quantity;
    public BigDecimal price;

    protected PriceTier() {}

    public PriceTier(Product product, int quantity, BigDecimal price) {
        this.product = product;
        this.quantity = quantity;
        this.price = price;
    }
}
