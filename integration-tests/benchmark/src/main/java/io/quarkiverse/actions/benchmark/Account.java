package io.quarkiverse.actions.benchmark;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Account extends PanacheEntityBase {
    @Id
    public Long id;

    public String name;
    public int balance;
    public boolean frozen;

    @Override
    public String toString() {
        return name;
    }
}
