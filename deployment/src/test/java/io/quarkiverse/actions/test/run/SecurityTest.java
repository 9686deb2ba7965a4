package io.quarkiverse.actions.test.run;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.inTransaction;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.token;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsString;
import static org.hamcrest.Matchers.equalTo;
import static org.hamcrest.Matchers.not;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionRef;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Logged;
import io.quarkus.arc.Arc;
import io.quarkus.security.Authenticated;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.PermissionChecker;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.UnauthorizedException;
import io.quarkus.security.identity.CurrentIdentityAssociation;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.spi.runtime.AuthorizationFailureEvent;
import io.quarkus.test.QuarkusUnitTest;
import io.smallrye.common.annotation.Blocking;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.context.control.ActivateRequestContext;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import jakarta.validation.ConstraintViolationException;
import jakarta.validation.constraints.Size;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SecurityTest {

    @RegisterExtension
    static final QuarkusUnitTest APP =
            application(SecurityTest.class).overrideConfigKey("quarkus.http.auth.proactive", "false");

    @Inject
    Actions actions;

    @Inject
    GuardedActions guarded;

    @BeforeEach
    void fill() {
        reset();
    }

    @RolesAllowed("manager")
    public static class GuardedActions {

        @Inject
        SecurityIdentity injected;

        @Action
        String byClass(@Size(max = 3) @Input(secret = true, defaultValue = "x") String pin) {
            return injected.getPrincipal().getName();
        }

        @Action
        @RolesAllowed("teller")
        void byRole() {}

        @Action
        @Authenticated
        void bySignIn() {}

        @Action
        @PermitAll
        void byAnyone() {}

        @Action
        @PermissionsAllowed("audit")
        void byPermission() {}

        @Validate
        void companion() {
            LOG.add("companion");
        }
    }

    @PermissionsAllowed("audit")
    public static class AuditActions {

        @Action
        void notPublic() {}
    }

    @Singleton
    public static class Checkers {

        @PermissionChecker("audit")
        @Blocking
        boolean audits(SecurityIdentity identity) {
            LOG.add("audit asked");
            return identity.hasRole("manager");
        }

        @PermissionChecker("own")
        boolean owns(SecurityIdentity identity, Account account) {
            return (account.number % 2 == 1)
                    == identity.getPrincipal().getName().equals("north");
        }

        @PermissionChecker("small")
        Uni<Boolean> small(int amount) {
            return Uni.createFrom().item(amount < 10);
        }

        void refused(@Observes AuthorizationFailureEvent event) {
            LOG.add("refusal event");
        }
    }

    public static class Owned {

        @Action
        @PermissionsAllowed("own")
        void empty(@Selected Account account) {
            account.balance = 0;
        }

        @Action(bulk = Bulk.EACH)
        @PermissionsAllowed("own")
        void emptyEach(@Selected Account account) {
            account.balance = 0;
        }

        @Action
        @PermissionsAllowed("small")
        void tip(@Selected Account account, int amount) {
            account.balance += amount;
        }

        @Validate
        void open(Account account) {
            if (account.frozen) throw new Rejection("Frozen");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "guarded/by-class,      401, 403, 403, 200",
        "guarded/by-role,       401, 403, 200, 200",
        "guarded/by-sign-in,    401, 200, 200, 200",
        "guarded/by-anyone,     200, 200, 200, 200",
        "guarded/by-permission, 401, 403, 403, 200",
        "audit/not-public,      401, 403, 403, 200"
    })
    void everySurfaceGivesTheSameAnswer(String action, int nobody, int visitor, int north, int south) {
        List<String> users = Arrays.asList(null, "visitor", "north", "south");
        List<Integer> statuses = List.of(nobody, visitor, north, south);
        for (int i = 0; i < users.size(); i++) {
            String user = users.get(i);
            int status = statuses.get(i);
            post(user, action, "{}").statusCode(status);
            post(user, action + "?dry-run=true", "{}").statusCode(status);
            as(user).get("/api/actions/" + action).then().statusCode(status);
            as(user).get("/admin/actions/" + action).then().statusCode(status);
            as(user).formParam("_token", token())
                    .post("/admin/actions/" + action)
                    .then()
                    .statusCode(status == 200 ? 303 : status);
            assertThat(as(user).get("/api/actions").asString().contains(action)).isEqualTo(status == 200);
            assertThat(as(user).get("/admin").asString().contains(action)).isEqualTo(status == 200);
        }
    }

    @Test
    void aCallerIsAuthorizedOnceAndBeforeAnythingIsRead() {
        post("north", "guarded/by-permission", "{broken").statusCode(403).contentType("application/problem+json");
        assertThat(LOG).containsExactly("audit asked", "refusal event");
        LOG.clear();
        post("south", "guarded/by-permission", "{}").statusCode(200);
        assertThat(LOG).containsExactly("audit asked", "companion");
    }

    @Test
    void anAnonymousOrMistakenCallerIsChallenged() {
        post(null, "guarded/by-role", "{}").statusCode(401).header("WWW-Authenticate", containsString("basic"));
        post("stranger", "guarded/by-role", "{}").statusCode(401).body("errors.code", contains("unauthorized"));
    }

    @Test
    void callsFromCodeAreCheckedAndBeansSeeTheSameIdentity() {
        ActionRef action = actions.get("guarded.by-class");
        assertThatThrownBy(() -> await(action.run())).isInstanceOf(UnauthorizedException.class);
        assertThatThrownBy(() -> await(action.as(user("ann", "teller")).dryRun()))
                .isInstanceOf(ForbiddenException.class);
        assertThat(await(action.as(user("bob", "manager")).run()).result()).isEqualTo("bob");
        assertThat(inTransaction(() -> action.as(user("cy", "manager")).run()).result())
                .isEqualTo("cy");
        assertThatThrownBy(() -> inTransaction(
                        () -> action.as(user("cy", "manager")).run().chain(action::run)))
                .isInstanceOf(UnauthorizedException.class);
        post("south", "guarded/by-class", "{}").body("result", equalTo("south"));
    }

    @Test
    @ActivateRequestContext
    void theInjectedBeanKeepsQuarkussSecurityAndValidationAndRunsNoCompanion() {
        assertThatThrownBy(() -> guarded.byRole()).isInstanceOf(UnauthorizedException.class);
        assertThatThrownBy(() -> guarded.companion()).isInstanceOf(UnauthorizedException.class);
        Arc.container().instance(CurrentIdentityAssociation.class).get().setIdentity(user("bob", "manager"));
        assertThat(guarded.byClass("abc")).isEqualTo("bob");
        assertThatThrownBy(() -> guarded.byClass("abcd")).isInstanceOf(ConstraintViolationException.class);
        assertThat(LOG).doesNotContain("companion");
    }

    @Test
    void aRefusedSecretIsInNoReplyPageOrLog() {
        String log = Logged.warnings(() -> {
            post("south", "guarded/by-class", "{'pin': 'hunter2'}")
                    .statusCode(422)
                    .body(not(containsString("hunter2")));
            post("south", "guarded/by-class", "{'pin': hunter2}")
                    .statusCode(400)
                    .body(not(containsString("hunter2")));
            as("south")
                    .formParams("pin", "hunter2", "_token", token())
                    .post("/admin/actions/guarded/by-class")
                    .then()
                    .statusCode(422)
                    .body(not(containsString("hunter2")));
        });
        assertThat(log).isEmpty();
    }

    @Test
    void aPermissionThatReadsTheObjectIsCheckedForEachAndBeforeItsRules() {
        freeze(2);
        post(null, "account/empty/1", "{}").statusCode(401);
        post("north", "account/empty", "{'keys': [1, 2, 3]}")
                .statusCode(403)
                .body("errors.key", contains("2"))
                .body(not(containsString("Frozen")), not(containsString("Account 2")));
        as("north").get("/admin/actions/account/empty/2").then().statusCode(403).body(not(containsString("Account 2")));
        assertThat(balances()).containsOnly(100);
        post("north", "account/empty-each", "{'keys': [1, 2, 3]}")
                .statusCode(200)
                .body("errors.code", contains("forbidden"));
        assertThat(balances()).startsWith(0, 100, 0);
    }

    @Test
    void aPermissionThatReadsAnInputIsCheckedOnceThatIsKnown() {
        as("north").get("/admin/actions/account/tip/1").then().statusCode(200).body(containsString("name=\"amount\""));
        post("north", "account/tip/1", "{'amount': 50}").statusCode(403);
        post("north", "account/tip/1", "{'amount': 5}").statusCode(200);
        assertThat(balances()).startsWith(105);
    }
}
