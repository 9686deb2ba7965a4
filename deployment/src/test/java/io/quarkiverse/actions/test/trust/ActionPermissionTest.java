package io.quarkiverse.actions.test.trust;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.ActionPermission;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.test.application.AdminApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.ForbiddenException;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(AdminApplication.class)
class ActionPermissionTest {

    /** What everybody is granted. */
    static final Set<String> GRANTED = ConcurrentHashMap.newKeySet();

    @Singleton
    public static class Grants implements SecurityIdentityAugmentor {
        @Override
        public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
            return Uni.createFrom()
                    .item(
                            GRANTED.isEmpty()
                                    ? identity
                                    : QuarkusSecurityIdentity.builder(identity)
                                            .addPermissionsAsString(GRANTED)
                                            .build());
        }
    }

    @RolesAllowed("teller")
    @ActionPermission
    public static class Permits {
        @Action(group = "permits")
        @ActionForm(path = "/seals/{key}")
        void seal(@Selected Account account) {
            LOG.add("sealed");
        }

        @Action(group = "permits", background = Background.ALLOWED, bulk = Bulk.EACH)
        void sweep(@Selected Account account) {
            LOG.add("swept " + account.number);
        }

        @Action(expose = {})
        @PermitAll
        void ask() {}
    }

    @Inject
    Actions actions;

    @BeforeEach
    void fill() {
        reset();
    }

    @AfterEach
    void revoke() {
        GRANTED.clear();
    }

    @Test
    void thePermissionsCanBeListed() {
        List<String> permissions = actions.list().stream()
                .flatMap(action -> action.permission().stream())
                .toList();
        assertThat(permissions).containsExactly("permits.seal", "permits.sweep");
    }

    @Test
    void withoutItNoSurfaceRunsOrOffersTheAction() {
        GRANTED.add("permits.sweep");
        post("north", "permits/seal/1", "{}").statusCode(403);
        assertThat(Screen.open("north", "/admin/actions/permits/seal/1").status())
                .isEqualTo(403);
        as("north").get("/seals/1").then().statusCode(403);
        as("north")
                .formParam("_token", Actions.newFormToken())
                .post("/seals/1")
                .then()
                .statusCode(403);
        assertThat(Screen.open("north", "/admin/account").source())
                .contains("permits/sweep")
                .doesNotContain("permits/seal", "permits.seal");
        assertThatThrownBy(() -> await(actions.get("permits.seal")
                        .as(user("north", "teller"))
                        .select(1)
                        .run()))
                .isInstanceOf(ForbiddenException.class);
        assertThat(LOG).isEmpty();
    }

    @Test
    void itIsNeededInAdditionToTheRole() {
        GRANTED.add("permits.seal");
        post("visitor", "permits/seal/1", "{}").statusCode(403);
        Screen.open("north", "/admin/account/1").follow("Seal").press("Seal");
        assertThat(LOG).containsExactly("sealed");
    }

    @Test
    void aPolicyGrantsItToARoleAlsoForABackgroundRun() {
        post("north", "permits/sweep/1", "{}").statusCode(403);
        as("south")
                .header("Prefer", "respond-async")
                .post("/api/actions/permits/sweep/1")
                .then()
                .statusCode(202);
        Awaitility.await().untilAsserted(() -> assertThat(LOG).containsExactly("swept 1"));
    }
}
