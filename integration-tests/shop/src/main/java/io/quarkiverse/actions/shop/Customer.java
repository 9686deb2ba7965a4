package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.NotBlank;
import org.jspecify.annotations.Nullable;

/** Someone who buys from the shop. */
@Entity
public class Customer extends PanacheEntity {

    @NotBlank
    public String name;

    @NotBlank
    @Email
    public String email;

    @Embedded
    public @Nullable Address address;

    public boolean mustResetPassword;
    public @Nullable String lastMailSubject;

    @Override
    public String toString() {
        return name;
    }
}
