package io.quarkiverse.actions.test.bank;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Branch extends PanacheEntityBase {

    @Id
    public String code;

    public String name;
    public int visits;

    @Override
    public String toString() {
        return name;
    }
}
