package io.quarkiverse.actions.test.trust;

import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.BackgroundIdentity;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.UnencryptedApplication;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.Set;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.Test;

@RunsIn(UnencryptedApplication.class)
class FreshIdentityTest {
    /** By the time that a run starts, south is no longer a teller, and north has become a manager. */
    @Singleton
    public static class Directory implements BackgroundIdentity {
        @Override
        public Uni<SecurityIdentity> restore(String name, Set<String> roles) {
            return Uni.createFrom().item(user(name, name.equals("south") ? "viewer" : "teller", "manager"));
        }
    }

    @RolesAllowed("teller")
    public static class LaterPayments {
        @Action(background = Background.ALWAYS)
        void payLater(@Selected Account account, int amount) {
            account.balance -= amount;
        }
    }

    @RolesAllowed("teller")
    public static class OwnBranch {

        @RowScope
        EntitySet<Account> own(SecurityIdentity identity) {
            return identity.getCredentials().isEmpty()
                    ? EntitySet.of(Account.class)
                    : EntitySet.of(Account.class)
                            .where("branch.code = ?1", identity.getPrincipal().getName());
        }

        @Action(bulk = Bulk.EACH, background = Background.ALWAYS)
        void drain(@Selected Account account, SecurityIdentity identity) {
            Bank.LOG.add(identity.getRoles().toString());
            account.balance = 0;
        }
    }

    @Test
    void theApplicationsBeanGivesARunNeitherRolesNorRowsThatItsCallerLacked() {
        reset();
        post("north", "account/drain", "{'keys': [1, 2]}").statusCode(202);
        awaitRuns();

        assertThat(balances()).startsWith(0, 100);
        assertThat(Bank.LOG).containsExactly("[teller]");
    }

    private static void awaitRuns() {
        Awaitility.await()
                .atMost(Duration.ofMinutes(1))
                .until(() -> Sql.column("select id from quarkus_actions.run where ended_at is null")
                        .isEmpty());
    }

    @Test
    void aBackgroundRunIsAuthorizedAsTheApplicationsBeanSays() {
        reset();
        post("north", "account/pay-later/1", "{'amount': 10}").statusCode(202);
        post("south", "account/pay-later/2", "{'amount': 10}").statusCode(202);
        awaitRuns();
        assertThat(Sql.column("select owner || ' ' || state from quarkus_actions.run order by owner"))
                .containsExactly("north succeeded", "south rejected");
        assertThat(balances()).startsWith(90, 100);
    }
}
