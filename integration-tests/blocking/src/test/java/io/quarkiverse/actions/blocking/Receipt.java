package io.quarkiverse.actions.blocking;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;

@Entity
public class Receipt extends PanacheEntity {
    public String text;
}
