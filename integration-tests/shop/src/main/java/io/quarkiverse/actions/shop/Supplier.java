package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import jakarta.persistence.CascadeType;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.time.Year;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A business from which the shop buys. */
@Entity
public class Supplier extends PanacheEntity {

    @Column(nullable = false, unique = true, length = 60)
    public String name;

    @Embedded
    public @Nullable Address address;

    @OneToOne(fetch = FetchType.LAZY, cascade = CascadeType.ALL)
    public @Nullable Contact contact;

    public @Nullable Currency currency;

    public @Nullable Year since;

    public byte @Nullable [] logo;

    public @Nullable List<String> certificates;

    @ElementCollection
    @Enumerated(EnumType.STRING)
    public Set<Product.Department> departments = new HashSet<>();

    @ManyToMany
    public Set<Employee> buyers = new HashSet<>();

    @OneToMany(mappedBy = "supplier", cascade = CascadeType.ALL, orphanRemoval = true)
    public List<Offer> offers = new ArrayList<>();
}
