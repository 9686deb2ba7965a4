package io.quarkiverse.actions.test.admin;

import io.quarkiverse.actions.postgres.Sql;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Set;

/** A schema with every kind of path, and its rows. */
final class Billing {
    private Billing() {}

    /** Bill 4 is a draft, and the tag "Audit" is internal; only controllers see those. */
    static void fill() {
        Sql.execute("""
                truncate bill, billclient, billtag, billline, billpayment, billshare cascade;
                insert into billclient (id, firstname, lastname, email, password) values
                    (1, 'Anna', 'Müller', 'anna@example.com', 'secret-1'), (2, 'Bo', 'Ek', null, null),
                    (3, 'Åke', 'Ek', 'ake@example.com', null);
                insert into billtag (id, name, internal) values (1, 'Rush', false), (2, 'Export', false), (3, 'Audit', true);
                insert into bill (id, number, client_id, city, country, total, paidon, issuedat, draft, codes) values
                    (1, 'A-1', 1, 'Oslo', 'NO', 10.50, '2030-01-05', '2030-01-01T10:00Z', false, '{x,y}'),
                    (2, 'A-2', 2, 'Lund', 'SE', 20, null, '2030-01-02T10:00Z', false, '{y}'),
                    (3, 'A-3', null, null, null, null, '2030-01-09', '2030-01-02T10:00Z', false, '{}'),
                    (4, 'A-4', 3, 'Bern', 'CH', 40, null, '2030-01-04T10:00Z', true, null);
                insert into bill_billtag (bill_id, tags_id) values (1, 1), (1, 2), (2, 2), (2, 3), (3, 3);
                insert into bill_notes (bill_id, notes) values (1, 'call'), (1, 'mail'), (2, 'mail');
                insert into billline (id, bill_id, product) values (1, 1, 'Green tea'), (2, 1, 'Black tea'), (3, 2, 'Café');
                insert into billpayment (dtype, id, bill_id, amount, brand, holder_id) values
                    ('BillPayment', 1, 1, 5, null, null), ('BillCardPayment', 2, 1, 6, 'Visa', 2),
                    ('BillCardPayment', 3, 2, 7, 'Hidden', 1);
                insert into billshare (bill_id, position, percent) values (1, 1, 60), (1, 2, 40), (2, 1, 100)""");
    }

    @Embeddable
    public static class PersonName {
        public String firstName;
        public String lastName;
    }

    @Entity(name = "BillClient")
    public static class Client {
        @Id
        public Long id;

        @Embedded
        public PersonName name;

        public String email;
        public String password;

        @Override
        public String toString() {
            return "Client{id=" + id + ", email=" + email + "}";
        }
    }

    @Entity(name = "BillTag")
    public static class Tag {
        @Id
        public Long id;

        public String name;
        public boolean internal;
    }

    @Embeddable
    public static class Place {
        public String city;
        public String country;
    }

    @Entity(name = "Bill")
    public static class Bill {
        @Id
        public Long id;

        @Column(nullable = false)
        public String number;

        @ManyToOne(fetch = FetchType.LAZY)
        public Client client;

        @Embedded
        public Place address;

        public BigDecimal total;
        public LocalDate paidOn;

        @Column(nullable = false)
        public Instant issuedAt;

        public boolean draft;
        public String[] codes;

        @ManyToMany
        public Set<Tag> tags;

        @ElementCollection
        public Set<String> notes;

        @OneToMany(mappedBy = "bill")
        public List<Line> lines;
    }

    @Entity(name = "BillLine")
    public static class Line {
        @Id
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Bill bill;

        public String product;
    }

    @Entity(name = "BillPayment")
    public static class Payment {
        @Id
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Bill bill;

        public int amount;
    }

    @Entity(name = "BillCardPayment")
    public static class CardPayment extends Payment {
        public String brand;

        @ManyToOne(fetch = FetchType.LAZY)
        public Client holder;
    }

    @Embeddable
    public record ShareId(@Column(name = "bill_id") Long billId, Integer position) {}

    @Entity(name = "BillShare")
    public static class Share {
        @EmbeddedId
        public ShareId id;

        @MapsId("billId")
        @ManyToOne(fetch = FetchType.LAZY)
        public Bill bill;

        public int percent;
    }
}
