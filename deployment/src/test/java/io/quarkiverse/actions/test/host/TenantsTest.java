package io.quarkiverse.actions.test.host;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.trust.Queue.finish;
import static io.quarkiverse.actions.test.trust.Queue.later;
import static io.quarkiverse.actions.test.trust.Queue.message;
import static io.quarkiverse.actions.test.trust.Queue.now;
import static io.quarkiverse.actions.test.trust.Queue.payload;
import static io.quarkiverse.actions.test.trust.Queue.queued;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Extensions;
import io.quarkiverse.actions.test.trust.Queue;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.quarkus.vertx.http.runtime.filters.Filters;
import io.restassured.response.ValidatableResponse;
import io.restassured.specification.RequestSpecification;
import jakarta.annotation.security.RolesAllowed;
import jakarta.enterprise.event.Observes;
import jakarta.inject.Inject;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.microprofile.jwt.JsonWebToken;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** A host with Quarkus OIDC, where ann of the north, ann of the south and ann of the default tenant are three people. */
class TenantsTest {

    private static final List<String> TENANTS = List.of("default", "north", "south");

    @RegisterExtension
    static final QuarkusUnitTest APP = application(Queue.class, SignedTokens.class, ByHeader.class, Desk.class)
            .setForcedDependencies(Extensions.of("oidc"))
            .overrideConfigKey("quarkus.http.auth.basic", "false")
            .overrideConfigKey("quarkus.keycloak.devservices.enabled", "false")
            .overrideConfigKey("quarkus.oidc.devservices.enabled", "false")
            .overrideConfigKey("quarkus.actions.history.auditor-roles", "auditor")
            .overrideConfigKey("quarkus.oidc.public-key", SignedTokens.publicKey(1))
            .overrideConfigKey("quarkus.oidc.north.public-key", SignedTokens.publicKey(2))
            .overrideConfigKey("quarkus.oidc.south.public-key", SignedTokens.publicKey(3));

    /** Quarkus OIDC takes the tenant from the routing context. */
    @Singleton
    public static class ByHeader {

        void install(@Observes Filters filters) {
            filters.register(
                    request -> {
                        Optional.ofNullable(request.request().getHeader("Tenant"))
                                .ifPresent(tenant -> request.put("tenant-id", tenant));
                        request.next();
                    },
                    1000);
        }
    }

    @RolesAllowed("teller")
    public static class Desk {

        @Inject
        JsonWebToken injected;

        @RowScope
        EntitySet<Account> own(SecurityIdentity identity) {
            String branch = identity.getPrincipal() instanceof JsonWebToken token ? token.getClaim("branch") : null;
            return branch == null
                    ? EntitySet.of(Account.class)
                    : EntitySet.of(Account.class).where("branch.code = ?1", branch);
        }

        @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
        void pay(@Selected Account account, int amount, SecurityIdentity identity) {
            LOG.add(identity.getPrincipal().getName() + " of " + identity.getAttribute("tenant-id"));
            account.balance -= amount;
        }

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("ledger:close")
        void close(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        void sign(@Selected Account account) {
            if (injected.getClaim("branch") == null) account.balance = 0;
        }

        @Action(preview = true)
        void review(@Selected Account account, int amount) {
            account.balance -= amount;
        }

        @Admin(entity = Account.class)
        @RolesAllowed({"teller", "auditor"})
        public static class AccountAdmin {}
    }

    private static RequestSpecification bearer(String tenant, String name, String role, String scope) {
        boolean named = !tenant.equals("default");
        String claims = "\"sub\":\"%s\",\"groups\":[\"%s\"],\"scope\":\"%s\"".formatted(name, role, scope)
                + (named ? ",\"branch\":\"" + tenant + "\"" : "");
        RequestSpecification request =
                as(null).header("Authorization", "Bearer " + SignedTokens.of(claims, TENANTS.indexOf(tenant) + 1));
        return named ? request.header("Tenant", tenant) : request;
    }

    private static RequestSpecification ann(String tenant) {
        return bearer(tenant, "ann", "teller", "openid");
    }

    private static ValidatableResponse payOnce(String tenant, int account) {
        return now(ann(tenant).header("Idempotency-Key", "k"), "pay/" + account, "{'amount': 10}");
    }

    private static long listed(RequestSpecification caller, String query) {
        return Jsoup.parse(caller.get("/admin/runs" + query)
                        .then()
                        .statusCode(200)
                        .extract()
                        .asString())
                .select("tbody tr")
                .size();
    }

    /** Makes what is stored look as if the first release had stored it, a minute before the schema was upgraded. */
    private static void storedWithoutTenants() {
        Sql.execute("""
                insert into quarkus_actions.schema_version (version) values (3) on conflict do nothing;
                update quarkus_actions.schema_version set applied_at = now() where version > 2;
                update quarkus_actions.run set owner = 'ann', started_at = started_at - interval '1 minute';
                update quarkus_actions.draft set owner = 'ann', expires_at = expires_at - interval '1 minute'""");
    }

    @BeforeEach
    void start() {
        Queue.hold();
        reset();
    }

    @Test
    void aTokenCountsOnlyInItsOwnTenant() {
        now(ann("default").header("Tenant", "north"), "pay/1", "{'amount': 10}").statusCode(401);
    }

    @Test
    void namesakesShareNeitherKeysNorHistory() {
        payOnce("default", 1).statusCode(200);
        payOnce("north", 1).statusCode(200);
        payOnce("south", 2).statusCode(200);
        payOnce("north", 1).header("Idempotent-Replayed", "true");

        assertThat(balances()).startsWith(80, 90);
        assertThat(TENANTS)
                .allSatisfy(tenant -> assertThat(listed(ann(tenant), "")).isOne());
        Supplier<RequestSpecification> auditor = () -> bearer("default", "eve", "auditor", "openid");
        assertThat(listed(auditor.get(), "?user=ann")).isEqualTo(3);
        assertThat(listed(auditor.get(), "?user=ann%20(south)")).isOne();
        assertThat(Jsoup.parse(auditor.get().get("/admin/runs").asString()).text())
                .contains("ann (north)");
    }

    @Test
    void aRunIsHeldToItsTokensClaimsAndIsItsOwnersAlone() {
        String run = queued(ann("north"), "pay", "{'keys': [1, 2, 3], 'input': {'amount': 10}}");
        Sql.execute("update account set branch_code = 'south' where number = 3");

        assertThat(payload(run)).doesNotContain("eyJ");
        assertThat(finish(run)).isEqualTo("partial");
        assertThat(balances()).startsWith(90, 100, 100);
        assertThat(LOG).containsExactly("ann of north");
        ann("north").get("/api/actions/runs/" + run).then().body("errors.code", contains("not-found", "not-found"));
        for (String other : List.of("south", "default")) {
            ann(other).get("/api/actions/runs/" + run).then().statusCode(404);
            ann(other)
                    .contentType("application/json")
                    .post("/api/actions/runs/" + run + "/retry")
                    .then()
                    .statusCode(404);
            ann(other)
                    .contentType("application/json")
                    .post("/api/actions/runs/" + run + "/cancel")
                    .then()
                    .statusCode(404);
        }
    }

    @Test
    void theScopeOfATokenIsAPermissionInTheBackgroundToo() {
        later(ann("north"), "close/1", "{}").statusCode(403);

        assertThat(finish(queued(bearer("north", "ann", "teller", "ledger:close"), "close/1", "{}")))
                .isEqualTo("succeeded");
    }

    @Test
    void anInjectedTokenIsRefusedRatherThanEmpty() {
        String run = queued(ann("north"), "sign/1", "{}");

        assertThat(finish(run)).isEqualTo("rejected");
        assertThat(message(run)).contains("BackgroundIdentity");
        assertThat(balances()).startsWith(100);
    }

    @Test
    void aDraftOpensForItsOwnerAloneEvenIfItWasSavedWithoutItsTenant() {
        Document form =
                Jsoup.parse(ann("north").get("/admin/actions/account/review/1").asString());
        String page = ann("north")
                .formParam("_token", Bank.token())
                .formParam("_step", form.select("[name=_step]").val())
                .formParam("amount", "10")
                .post("/admin/actions/account/review/1")
                .then()
                .statusCode(303)
                .extract()
                .header("Location");

        ann("north").get(page).then().statusCode(200);
        ann("default").get(page).then().statusCode(404);

        storedWithoutTenants();

        ann("north").get(page).then().statusCode(200);
        ann("default").get(page).then().statusCode(404);
    }

    @Test
    void aKeyAndARunFromBeforeTenantsWereStoredAreStillTheirOwners() {
        payOnce("north", 1).statusCode(200);
        String run = Sql.value("select id from quarkus_actions.run");
        storedWithoutTenants();
        now(ann("default"), "pay/2", "{'amount': 10}").statusCode(200);

        payOnce("north", 1).statusCode(200).header("Idempotent-Replayed", "true");
        ann("north").get("/api/actions/runs/" + run).then().statusCode(200);
        assertThat(listed(ann("north"), "")).isOne();
        assertThat(balances()).startsWith(90, 90);
    }
}
