package io.quarkiverse.actions.test.build;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Derive;
import io.quarkiverse.actions.Derived;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Validate;
import jakarta.annotation.security.PermitAll;
import jakarta.validation.constraints.Size;

/** What a library jar brings. */
public final class Library {

    private Library() {}

    public static class LibraryActions {

        @Action
        @PermitAll
        String ping(@Size(max = 3) String text) {
            return "pong " + text;
        }
    }

    public abstract static class Greeting {

        @Action
        public String greet(@Size(min = 2) String name, @Derived String salutation) {
            return salutation + " " + name;
        }

        @Derive
        protected String salutation() {
            return "Hello";
        }
    }

    public static class Manners {

        @Validate
        void polite(String name) {
            if (name.equals("you")) throw new Rejection("Use a name");
        }
    }
}
