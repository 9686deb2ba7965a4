package io.quarkiverse.actions.blocking;

import io.quarkus.hibernate.orm.panache.PanacheEntity;
import jakarta.persistence.Entity;
import java.math.BigDecimal;

/** Its mapping says nothing of the columns' sizes and constraints, which only the migration knows. */
@Entity
public class Fruit extends PanacheEntity {
    public String name;
    public String notes;
    public BigDecimal price;
    public int stock;
}
