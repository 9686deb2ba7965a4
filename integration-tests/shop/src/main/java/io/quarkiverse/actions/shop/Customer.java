package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;
import org.jspecify.annotations.Nullable;

/** Someone who buys from the shop. */
@Entity
public class Customer extends PanacheEntity {

    public String name;
    public String email;
    public boolean mustResetPassword;
    public @Nullable String lastMailSubject;

    @Override
    public String toString() {
        return name;
    }
}
