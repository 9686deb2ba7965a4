package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;

/** Someone who works on orders. */
@Entity
public class Employee extends PanacheEntity {

    public String name;
    public boolean active;

    @Override
    public String toString() {
        return name;
    }
}
