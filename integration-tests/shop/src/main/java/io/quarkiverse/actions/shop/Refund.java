package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Money that went back to a customer. */
@Entity
public class Refund extends PanacheEntity {

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Order order;

    public BigDecimal amount;

    @Column(length = 500)
    public @Nullable String note;

    @ManyToOne(fetch = FetchType.LAZY, optional = false)
    public Clerk clerk;

    protected Refund() {}

    public Refund(Order order, BigDecimal amount, @Nullable String note, Clerk clerk) {
        this.order = order;
        this.amount = amount;
        this.note = note;
        this.clerk = clerk;
    }
}
