package io.quarkiverse.actions.test.bank;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;

@Entity
public class Booking extends PanacheEntity {

    @ManyToOne(fetch = FetchType.LAZY)
    public Account account;

    public int amount;

    public static Uni<Booking> book(Account account, int amount) {
        Booking booking = new Booking();
        booking.account = account;
        booking.amount = amount;
        return booking.persist();
    }
}
