package io.quarkiverse.actions.test.bank;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Size;
import java.time.Instant;

@Entity
public class Card extends PanacheEntity {
    public enum Kind {
        DEBIT,
        CREDIT
    }

    @NotBlank
    @Size(max = 30)
    public String holder;

    @Enumerated(EnumType.STRING)
    public Kind kind;

    public Double fee;
    public Instant issued;
    public String pinHash;

    @ManyToOne(fetch = FetchType.LAZY)
    public Account account;

    @Override
    public String toString() {
        return holder;
    }
}
