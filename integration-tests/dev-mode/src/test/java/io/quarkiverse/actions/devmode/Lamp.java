package io.quarkiverse.actions.devmode;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.Entity;

@Entity
public class Lamp extends PanacheEntity {

    public int brightness;
}
