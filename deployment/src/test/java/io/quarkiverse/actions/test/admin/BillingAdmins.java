package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Segment;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.admin.Billing.Bill;
import io.quarkiverse.actions.test.admin.Billing.CardPayment;
import io.quarkiverse.actions.test.admin.Billing.Client;
import io.quarkiverse.actions.test.admin.Billing.Payment;
import io.quarkiverse.actions.test.admin.Billing.Share;
import io.quarkiverse.actions.test.admin.Billing.Tag;
import io.quarkus.hibernate.reactive.panache.Panache;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;

/** Billers see bills, tags and payments. Controllers also see drafts, internal tags, clients and card payments. */
final class BillingAdmins {
    private BillingAdmins() {}

    @Admin(
            entity = Bill.class,
            title = "Bill {number} for {client}",
            columns = {"number", "client", "address.city", "tags", "total", "paidOn"},
            details = {"number", "tags", "notes", "stops", "fees", "lines.product"},
            search = {"number", "client.name.lastName", "lines.product", "tags.name", "notes", "codes"},
            filters = {
                "address.country",
                "total",
                "paidOn",
                "issuedAt",
                "season",
                "client",
                "client.email",
                "tags",
                "notes",
                "codes",
                "channels",
                "receipt",
                "lines.quantity"
            },
            sort = "-issuedAt, number",
            labels = {"address.city = Town", "address.country = Country"})
    @RolesAllowed("biller")
    public static class BillAdmin {
        @RowScope
        EntitySet<Bill> issued(SecurityIdentity identity) {
            EntitySet<Bill> all = EntitySet.of(Bill.class);
            return identity.hasRole("controller") ? all : all.where("not draft");
        }

        @Segment(label = "Still open")
        EntitySet<Bill> unpaid() {
            return EntitySet.of(Bill.class).where("paidOn is null");
        }

        @Derive
        String ownNumber(SecurityIdentity identity) {
            return identity.hasRole("controller") ? "A-4" : "A-1";
        }

        @Segment
        Uni<EntitySet<Bill>> myOwn(String ownNumber) {
            return Uni.createFrom().item(EntitySet.of(Bill.class).where("number = ?1", ownNumber));
        }

        @Action
        void remind(@Selected Bill bill) {
            LOG.add(bill.number);
        }

        @Action
        void reassign(@Selected Bill bill, Client client) {
            if (client.id == 3) throw new Rejection("Not to this client");
            bill.client = client;
        }

        record Found(Payment payment) {}

        @Action(group = "bill")
        Uni<Found> findPayment(long id) {
            return Panache.getSession()
                    .chain(session -> session.find(Payment.class, id))
                    .map(Found::new);
        }
    }

    @Admin(
            entity = Client.class,
            title = "{name.firstName} {name.lastName}",
            columns = {"name.firstName", "name.lastName"},
            search = {"name.lastName", "email"})
    @RolesAllowed("controller")
    public static class ClientAdmin {}

    @Admin(entity = Tag.class, title = "{name}")
    @RolesAllowed("biller")
    public static class TagAdmin {
        @RowScope
        EntitySet<Tag> open(SecurityIdentity identity) {
            EntitySet<Tag> all = EntitySet.of(Tag.class);
            return identity.hasRole("controller") ? all : all.where("not internal");
        }
    }

    @Admin(
            entity = Payment.class,
            title = "{amount} on {bill.number}",
            columns = {"id", "bill"},
            filters = {"amount", "bill", "bill.client"})
    @RolesAllowed("biller")
    public static class PaymentAdmin {
        @Segment
        EntitySet<CardPayment> byCard() {
            return EntitySet.of(CardPayment.class);
        }

        @Action
        void enter(@Created("amount") Payment payment) {}

        @Action
        void book(@Selected Payment payment) {
            LOG.add("booked " + payment.id);
        }
    }

    @Admin(
            entity = CardPayment.class,
            title = "{brand} of {holder}",
            columns = {"id", "brand"})
    @RolesAllowed("controller")
    public static class CardPaymentAdmin {
        @RowScope
        EntitySet<CardPayment> shown() {
            return EntitySet.of(CardPayment.class).where("brand <> 'Hidden'");
        }

        @Action
        void chargeBack(@Selected CardPayment payment) {
            LOG.add("charged back " + payment.id);
        }
    }

    @Admin(entity = Share.class)
    @RolesAllowed("biller")
    public static class ShareAdmin {}

    @Admin(
            entity = Billing.Stamp.class,
            columns = {"serial", "client", "inks"},
            filters = {"client", "inks"},
            search = "client.email")
    @RolesAllowed("biller")
    public static class StampAdmin {}
}
