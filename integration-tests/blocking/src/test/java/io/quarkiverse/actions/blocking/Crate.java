package io.quarkiverse.actions.blocking;

import io.quarkus.hibernate.orm.panache.PanacheEntityBase;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import org.hibernate.annotations.ColumnTransformer;

/** Its table is partitioned, and has a domain, a trigger and a column that is named like it. */
@Entity
public class Crate extends PanacheEntityBase {
    @Id
    public Long id;

    public String label;
    public String stamp;
    public String crate;
    public Integer weight;

    @ColumnTransformer(write = "cast(? as integer)")
    public Integer harvest;
}
