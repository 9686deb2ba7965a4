package io.quarkiverse.actions.test.admin;

import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapKeyColumn;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import jakarta.persistence.OrderColumn;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A schema with every kind of path, and its rows. */
final class Billing {
    private Billing() {}

    /** Bill 4 is a draft, and the tag "Audit" is internal; only controllers see those. */
    static void fill() {
        Bank.LOG.clear();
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
                insert into billline (id, bill_id, product, quantity) values
                    (1, 1, 'Green tea', 1), (2, 1, 'Black tea', 9), (3, 2, 'Café', 5);
                update bill set season = 2028 + id, channels = cast(array[id % 2] as smallint[]) where id < 3;
                insert into billreceipt (id, bill_id) values (7, 2);
                insert into bill_stops (bill_id, place, stops) values (1, 0, 'Z'), (1, 1, 'A'), (1, 2, 'Z');
                insert into bill_fees (bill_id, kind, fees) values (1, 'post', 2), (1, 'late', 5);
                insert into billstamp (client_id, serial) values (1, 5), (2, 6);
                insert into billstamp_inks (billstamp_client_id, billstamp_serial, inks) values (2, 6, 1);
                insert into billpayment (dtype, id, bill_id, amount, brand, holder_id) values
                    ('BillPayment', 1, 1, 5, null, null), ('BillCardPayment', 2, 1, 6, 'Visa', 2),
                    ('BillCardPayment', 3, 2, 7, 'Hidden', 1);
                insert into billshare (bill_id, position, percent) values (1, 1, 60), (1, 2, 40), (2, 1, 100)""");
    }

    /** The numbers of the bills that a user's list shows for a query string, without their prefix. */
    static String numbers(String user, String query) {
        Screen list = Screen.open(user, "/admin/bill?" + query);
        assertThat(list.status()).as(query).isEqualTo(200);
        return list.text("tbody td:nth-child(2)").replace("A-", "");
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
        public Year season;

        @Column(columnDefinition = "text[]")
        public String[] codes;

        public Channel[] channels;

        @OneToOne(mappedBy = "bill", fetch = FetchType.LAZY)
        public Receipt receipt;

        @ElementCollection
        @OrderColumn(name = "place")
        public List<String> stops;

        @ElementCollection
        @MapKeyColumn(name = "kind")
        public Map<String, Integer> fees;

        @ManyToMany
        public Set<Tag> tags;

        @ElementCollection
        public Set<String> notes;

        @OneToMany(mappedBy = "bill")
        public List<Line> lines;
    }

    public enum Channel {
        POST,
        MAIL
    }

    @Entity(name = "BillReceipt")
    public static class Receipt {
        @Id
        public Long id;

        @OneToOne(fetch = FetchType.LAZY)
        public Bill bill;
    }

    public record StampId(Long client, Integer serial) {}

    @Entity(name = "BillStamp")
    @IdClass(StampId.class)
    public static class Stamp {
        @Id
        @ManyToOne(fetch = FetchType.LAZY)
        public Client client;

        @Id
        public Integer serial;

        @ElementCollection
        @CollectionTable(name = "billstamp_inks")
        public Set<Channel> inks;
    }

    @Entity(name = "BillLine")
    public static class Line {
        @Id
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Bill bill;

        public String product;
        public int quantity;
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
