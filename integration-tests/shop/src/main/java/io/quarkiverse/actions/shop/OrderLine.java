package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;

/** So many of a product, at the price of the day of the order. An order's amounts add up to its total. */
@Entity
public class OrderLine extends PanacheEntity {
    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Order order;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Product product;

    public int quantity;
    public BigDecimal unitPrice;
    public BigDecimal amount;
}
