package io.quarkiverse.actions.test.build;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Around;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Created;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Normalize;
import io.quarkiverse.actions.RowLock;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Uses;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.When;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.security.Authenticated;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletionStage;

/** One class for each way of wiring an action wrongly. */
final class Mistaken {

    private Mistaken() {}

    @PermitAll
    public static class Names {
        @Action(successMessage = "{amout} {account.name}")
        void pay(@Selected Account account, int amount, @Derived String clerc) {}

        @Derive
        String clerk() {
            return "";
        }

        @Validate
        void limit(int amuont) {}

        @Validate(actions = "pai")
        void other() {}

        @Normalize("amounts")
        int round() {
            return 0;
        }
    }

    @Authenticated
    public static class Laid {
        @Action
        @ActionForm(fields = {"size, sise", "size"})
        void out(
                @Selected(by = "balance") Account account,
                @Input(widget = Widget.CHECKBOXES) int size,
                @Input(search = "visits") Branch branch,
                @Inline String word,
                @Input(accept = "pdf") Upload file) {}

        @Customize
        void formless() {}

        @Derive
        int balance(Account account) {
            return account.balance;
        }

        @Initial("size")
        int start(int balance) {
            return balance;
        }
    }

    @PermitAll
    public static class Kinds {
        @Action
        void send(int amount, Optional<String> note, @Derived String upper, @Derived long fee) {}

        @Validate
        void limit(String amount) {}

        @Derive
        String upper(String note) {
            return note;
        }

        @Derive
        Uni<Integer> fee() {
            return null;
        }

        @Normalize("amount")
        String round(int amount) {
            return "";
        }

        @RowScope
        EntitySet<Account> own() {
            return null;
        }
    }

    @PermitAll
    public static class Loop {
        @Action
        void spin(@Derived int a) {}

        @Derive
        int a(int b) {
            return b;
        }

        @Derive
        int b(int a) {
            return a;
        }
    }

    @PermitAll
    public static class Twins {
        @Action(name = "same", path = "/twins/{key}")
        void first(@Selected Account account) {}

        @Action(name = "same", path = "/twins/{key}")
        void second(@Selected Account account) {}

        @Action(path = "/host/{key}")
        void third(@Selected Account account) {}

        @Action(group = "runs", name = "Not Kebab", path = "/odd/{id}")
        void fourth() {}
    }

    @Path("/host")
    public static class Host {
        @POST
        @Path("{id}")
        public void post(long id) {}
    }

    @PermitAll
    public static class Shadow {
        @Action
        void grant(String clerk, String _token) {}

        @Derive
        String clerk() {
            return "";
        }
    }

    record Tree(List<Tree> children) {}

    @Entity
    public static class Day {
        @Id
        public Double number;
    }

    @PermitAll
    public static class Inputs {
        @Action
        void odd(Thread thread, Tree tree, Branch branch) {}

        @Action
        void close(@Selected Day day) {}

        @Action(bulk = Bulk.EACH)
        void text(@Selected List<String> texts) {}

        @Action(successMessage = "{pin}", transactional = false, lock = RowLock.NO_WAIT)
        void leak(@Input(secret = true) String pin) {}
    }

    record Sized(@Size(max = 3) int number) {}

    @PermitAll
    public static class Constrained {
        @Action
        void check(@NotBlank Optional<String> text, List<@Positive Boolean> flags, Sized sized) {}
    }

    public static class Open {
        @Action
        void anyone() {}
    }

    @PermitAll
    public static class Signatures {
        @Action
        CompletionStage<Void> later() {
            return null;
        }

        @Validate
        boolean isFine() {
            return false;
        }

        @Around
        void wrap() {}

        @Validate
        static void shared() {}

        @Validate
        @RolesAllowed("boss")
        void guarded() {}

        @Validate
        void selected(@Selected Account account) {}
    }

    @PermitAll
    public static class Levels {
        @Action
        void total(@Selected List<Account> accounts, int limit, @Derived int balance) {}

        @Derive
        int balance(@Selected Account account) {
            return 0;
        }

        @RowScope
        EntitySet<Account> below(int limit) {
            return null;
        }
    }

    public abstract static class Rules {
        @Validate
        void rule() {}
    }

    @PermitAll
    public static class Overriding extends Rules {
        @Action
        @Uses(Rules.class)
        void act() {}

        @Override
        void rule() {}
    }

    public static class Stripped {
        @Action
        @PermitAll
        void nameless(int amount) {}
    }

    @PermitAll
    static class Stepped {
        @Action
        void go(@Step("first") int size, @Step("second") int weight, @Step("third") String note) {}

        @Initial("size")
        int sameAsWeight(int weight) {
            return weight;
        }

        @When("thrid")
        boolean misspelt() {
            return true;
        }

        @When("third")
        boolean heavy(int weight) {
            return weight > 1;
        }
    }

    @Admin(
            entity = Account.class,
            columns = {"name", "branch.nmae"},
            sort = "frozne")
    static class Listed {}

    @Entity(name = "Shelf")
    public static class Shelf {
        @Id
        public Long id;

        @ElementCollection
        public List<byte[]> scans;

        public int page;
    }

    @PermitAll
    @Admin(entity = Shelf.class, columns = "scans", filters = "page")
    static class Shelved {}

    @PermitAll
    static class Changed {
        @Action(preview = true)
        void open(@Created({"number", "bookings"}) Account account) {}

        @Action(background = Background.ALWAYS, transactional = false)
        void later() {}
    }
}
