package io.quarkiverse.actions.test.bank;

import io.quarkus.hibernate.reactive.panache.PanacheEntityBase;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.validation.constraints.Pattern;
import java.util.List;

@Entity
public class Account extends PanacheEntityBase {

    @Id
    public Long number;

    @Column(unique = true, length = 40)
    @Pattern(regexp = "[^!]*")
    public String name;

    public int balance;
    public boolean frozen;

    @ManyToOne(fetch = FetchType.LAZY)
    public Branch branch;

    @OneToMany(mappedBy = "account")
    public List<Booking> bookings;

    @Override
    public String toString() {
        return name;
    }
}
