package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.validation.constraints.Email;
import org.jspecify.annotations.Nullable;

/** The desk that answers for a supplier. */
@Entity
public class Contact extends PanacheEntity {

    @Column(length = 24)
    public @Nullable String phone;

    @Email
    public @Nullable String email;
}
