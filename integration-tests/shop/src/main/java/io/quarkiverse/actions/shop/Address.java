package io.quarkiverse.actions.shop;

import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import org.jspecify.annotations.Nullable;

/** Where a business is. */
@Embeddable
public class Address {
    public @Nullable String street;

    @Column(length = 40)
    public @Nullable String city;

    @Column(length = 40)
    public @Nullable String country;
}
