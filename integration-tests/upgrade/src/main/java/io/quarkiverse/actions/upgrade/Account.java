package io.quarkiverse.actions.upgrade;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

@Entity
public class Account {

    @Id
    public long id;

    public int balance;
    public boolean frozen;
    public String note = "";

    @Override
    public String toString() {
        return "Account " + id;
    }
}
