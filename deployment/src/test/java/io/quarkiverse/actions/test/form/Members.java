package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Widget;
import io.quarkus.security.Authenticated;
import io.quarkus.security.jpa.Password;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.List;

/** Passwords that nobody has marked as secret. */
final class Members {
    private Members() {}

    @Entity(name = "Person")
    public static class Person {
        @Id
        public Long id;

        public String name;
        public String password;

        @Password
        public String proof;

        @Override
        public String toString() {
            return id == 2 ? name + " " + password + " " + proof : name;
        }
    }

    public record Login(String user, String pwd) {}

    @Admin(
            entity = Person.class,
            columns = {"id", "password", "proof"},
            search = {"name", "password", "proof"})
    @Authenticated
    public static class People {
        @Action
        void edit(@Edited({"name", "password", "proof"}) Person person) {}

        @Action(preview = true)
        void scramble(@Selected Person person) {
            person.proof = "hash-scrambled";
        }
    }

    @Authenticated
    public static class Logins {
        @Action(successMessage = "Set {newPassword} with {passwordHint}", background = Background.ALLOWED)
        void set(String newPassword, String passwordHint, boolean resetPassword) {
            LOG.add(newPassword);
        }

        @Action(background = Background.ALWAYS)
        void fail(Login login, List<String> passwords) {
            IllegalStateException failure = new IllegalStateException("Failed");
            failure.addSuppressed(new IllegalArgumentException(login + " " + passwords.get(0)));
            throw failure;
        }

        @Action
        void guide(@Step("first") String password, @Step("second") String user) {
            LOG.add(password);
        }

        @Action
        void grow(String user) {}

        @Customize(actions = "grow")
        void add(FormSpec form) {
            form.add("passphrase", String.class);
        }

        @Action
        void marked(@Step("first") String word, @Step("second") String user) {}

        @Customize(actions = "marked")
        void mark(FormSpec form) {
            form.field("word").widget(Widget.PASSWORD);
        }
    }
}
