package io.quarkiverse.actions.shop;

import io.quarkus.hibernate.reactive.panache.PanacheEntity;
import io.smallrye.mutiny.Uni;
import jakarta.persistence.Column;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.ManyToOne;
import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Someone who can sign in. */
@Entity
public class Clerk extends PanacheEntity {

    @Column(unique = true, nullable = false)
    public String login;

    public String name;
    public boolean staff;
    public @Nullable LocalDate staffUntil;

    @ManyToOne(fetch = FetchType.LAZY)
    public @Nullable Clerk grantedBy;

    public static Uni<Clerk> byLogin(String login) {
        return find("login", login).singleResult();
    }

    @Override
    public String toString() {
        return name;
    }
}
