package io.quarkiverse.actions.test.trust;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.application;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static io.quarkiverse.actions.test.trust.Queue.finish;
import static io.quarkiverse.actions.test.trust.Queue.later;
import static io.quarkiverse.actions.test.trust.Queue.message;
import static io.quarkiverse.actions.test.trust.Queue.now;
import static io.quarkiverse.actions.test.trust.Queue.payload;
import static io.quarkiverse.actions.test.trust.Queue.queued;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionPermission;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.ForEach;
import io.quarkiverse.actions.RowScope;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.runtime.text.Digests;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.security.PermissionChecker;
import io.quarkus.security.PermissionsAllowed;
import io.quarkus.security.identity.AuthenticationRequestContext;
import io.quarkus.security.identity.IdentityProvider;
import io.quarkus.security.identity.SecurityIdentity;
import io.quarkus.security.identity.SecurityIdentityAugmentor;
import io.quarkus.security.identity.request.UsernamePasswordAuthenticationRequest;
import io.quarkus.security.runtime.QuarkusSecurityIdentity;
import io.quarkus.test.QuarkusUnitTest;
import io.restassured.response.ValidatableResponse;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Singleton;
import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class BackgroundRightsTest {

    @RegisterExtension
    static final QuarkusUnitTest APP = application(
                    Queue.class, Logins.class, Directory.class, Desk.class, Checks.class, Branches.class)
            .overrideConfigKey("quarkus.actions.chunk-size", "2")
            .overrideConfigKey("quarkus.http.auth.policy.staff.permissions.approver", "ledger:close")
            .overrideConfigKey("quarkus.http.auth.permission.api.paths", "/api/*")
            .overrideConfigKey("quarkus.http.auth.permission.api.policy", "staff");

    /** Gives what only a login can: a branch, a record that cannot be stored, secrets and a permission. */
    @Singleton
    public static class Logins implements IdentityProvider<UsernamePasswordAuthenticationRequest> {

        public record Contract(int limit) {}

        @Override
        public Class<UsernamePasswordAuthenticationRequest> getRequestType() {
            return UsernamePasswordAuthenticationRequest.class;
        }

        @Override
        public int priority() {
            return 5000;
        }

        @Override
        public Uni<SecurityIdentity> authenticate(
                UsernamePasswordAuthenticationRequest request, AuthenticationRequestContext context) {
            return Uni.createFrom()
                    .item(QuarkusSecurityIdentity.builder(user(request.getUsername(), "teller"))
                            .addAttribute("branch", "north")
                            .addAttribute("desks", Set.of(7L))
                            .addAttribute("contract", new Contract(150))
                            .addAttribute("apiKey", "open-sesame")
                            .addAttribute("header", "Bearer abracadabra")
                            .addPermissionAsString("till:open")
                            .build());
        }
    }

    /** Looks people up by name. Only a teller can be an approver. */
    @Singleton
    public static class Directory implements SecurityIdentityAugmentor {

        static final Set<String> ENTRIES = ConcurrentHashMap.newKeySet();

        @Override
        public Uni<SecurityIdentity> augment(SecurityIdentity identity, AuthenticationRequestContext context) {
            QuarkusSecurityIdentity.Builder more = QuarkusSecurityIdentity.builder(identity);
            if (ENTRIES.contains("approver") && identity.hasRole("teller")) more.addRole("approver");
            if (ENTRIES.contains("manager")) more.addRole("manager");
            if (ENTRIES.contains("vault")) more.addPermissionAsString("vault");
            if (ENTRIES.contains("seal")) more.addPermissionAsString("account.seal");
            if (ENTRIES.contains("limit")) more.addAttribute("limit", 150);
            if (ENTRIES.contains("low limit")) more.addAttribute("limit", 50);
            if (ENTRIES.contains("root"))
                more.addPermissionChecker(any -> Uni.createFrom().item(true));
            if (ENTRIES.contains("moved")) more.addAttribute("branch", "all");
            return Uni.createFrom().item(more.build());
        }
    }

    @Singleton
    public static class Checks {

        @PermissionChecker("within-limit")
        boolean withinLimit(SecurityIdentity identity, Account account) {
            Integer limit = identity.getAttribute("limit");
            return limit == null || account.balance <= limit;
        }

        @PermissionChecker("small-amount")
        boolean smallAmount(SecurityIdentity identity, Integer amount) {
            Integer limit = identity.getAttribute("limit");
            return limit == null || amount <= limit;
        }

        @PermissionChecker("within-contract")
        boolean withinContract(SecurityIdentity identity, Account account) {
            Logins.Contract contract = identity.getAttribute("contract");
            return contract == null || account.balance <= contract.limit();
        }
    }

    public record Line(int count, boolean urgent, String note) {}

    public static class Desk {

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("within-limit")
        void clear(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
        @PermissionsAllowed("within-limit")
        void clearEach(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("small-amount")
        void payAll(@Selected Account account, @ForEach("amounts") Integer amount) {
            account.balance -= amount;
        }

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("within-contract")
        void honour(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("ledger:close")
        void close(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("till:open")
        void open(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @PermissionsAllowed("vault")
        void store(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        @ActionPermission
        void seal(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("approver")
        void approve(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        Uni<Void> look(@Selected Account account, String attribute, SecurityIdentity identity) {
            LOG.add(new TreeSet<>(identity.getRoles()) + " "
                    + identity.getAttributes().get(attribute));
            return identity.checkPermission("vault")
                    .invoke(granted -> LOG.add("vault " + granted))
                    .replaceWithVoid();
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        void note(@Selected Account account, long amount, BigDecimal rate, List<Line> lines, Optional<String> memo) {
            LOG.add(amount + " " + rate + " " + lines + " " + memo);
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        void pay(@Selected Account account, int amount, Optional<String> memo) {
            account.balance -= amount;
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        void payByName(@Selected(by = "name") Account account, int amount) {
            account.balance -= amount;
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        void payText(@Selected Account account, String amount) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED)
        @RolesAllowed("teller")
        void payMore(@Selected Account account, int amount, Optional<String> memo, Optional<Integer> fee) {
            account.balance -= amount + fee.orElse(1);
        }
    }

    @RolesAllowed("teller")
    public static class Branches {

        @RowScope
        EntitySet<Account> own(SecurityIdentity identity) {
            String branch = identity.getAttribute("branch");
            return branch == null || branch.equals("all")
                    ? EntitySet.of(Account.class)
                    : EntitySet.of(Account.class).where("branch.code = ?1", branch);
        }

        @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
        void drain(@Selected Account account) {
            account.balance = 0;
        }

        @Action(background = Background.ALLOWED, bulk = Bulk.EACH)
        void merge(@Selected Account account, Branch into) {
            account.branch = into;
        }

        @Admin(entity = Branch.class)
        @RolesAllowed("teller")
        public static class BranchAdmin {

            @RowScope
            EntitySet<Branch> own(SecurityIdentity identity) {
                return EntitySet.of(Branch.class).where("code = ?1", identity.<String>getAttribute("branch"));
            }
        }
    }

    @BeforeEach
    void start() {
        Queue.hold();
        reset();
        directory();
    }

    private static void directory(String... entries) {
        Directory.ENTRIES.clear();
        Directory.ENTRIES.addAll(List.of(entries));
    }

    private static List<Object> errors(String run) {
        return as("ann").get("/api/actions/runs/" + run).path("errors");
    }

    private static ValidatableResponse retry(String run) {
        return as("ann")
                .contentType("application/json")
                .post("/api/actions/runs/" + run + "/retry")
                .then();
    }

    /** As if a release had put the other action in the place of the run's. */
    private static void release(String run, String action) {
        Sql.execute("update quarkus_actions.run set action = 'account." + action + "' where id = '" + run + "'");
    }

    @Test
    void anActionsOwnPermissionIsNeededWhenItIsQueuedAndWhenItRuns() {
        later(as("ann"), "seal/1", "{}").statusCode(403);
        directory("seal");
        assertThat(finish(queued(as("ann"), "seal/2", "{}"))).isEqualTo("succeeded");

        String run = queued(as("ann"), "seal/3", "{}");
        directory();

        assertThat(finish(run)).isEqualTo("rejected");
        retry(run).statusCode(403);
        assertThat(balances()).containsExactly(100, 0, 100, 100, 100);
    }

    @Test
    void aPermissionThatRefusesOneObjectOrElementRefusesTheCallBeforeItIsQueued() {
        directory("limit");
        Sql.execute("update account set balance = 9000 where number = 5");

        for (String[] call : List.of(
                new String[] {"clear/5", "{}"},
                new String[] {"clear-each/5", "{}"},
                new String[] {"clear", "{'keys': [1, 2, 3, 4, 5]}"},
                new String[] {"pay-all/1", "{'amounts': [1, 151]}"})) {
            List<Object> direct =
                    now(as("ann"), call[0], call[1]).statusCode(403).extract().path("errors");
            later(as("ann"), call[0], call[1]).statusCode(403).body("errors", is(direct));
        }

        assertThat(finish(queued(as("ann"), "clear", "{'keys': [1, 2, 3]}"))).isEqualTo("succeeded");
        assertThat(balances()).containsExactly(0, 0, 0, 100, 9000);
    }

    @Test
    void objectsThatWereRefusedStayRefusedWhenTheLimitIsLiftedAndARetryDecidesAgain() {
        directory("limit");
        Sql.execute("update account set balance = 9000 where number in (2, 5)");
        List<Object> direct = now(as("ann"), "clear-each", "{'keys': [2, 3, 77, 5]}")
                .extract()
                .path("errors");
        String run = queued(as("ann"), "clear-each", "{'keys': [1, 2, 77, 4, 5]}");
        directory();

        assertThat(finish(run)).isEqualTo("partial");
        assertThat(errors(run)).hasSize(3).isEqualTo(direct);
        assertThat(balances()).containsExactly(0, 9000, 0, 0, 9000);

        directory("limit");
        Sql.execute("update account set balance = 100 where number = 2");
        String again = retry(run).statusCode(202).extract().path("run");
        directory();

        assertThat(finish(again)).isEqualTo("partial");
        assertThat(balances()).containsExactly(0, 0, 0, 0, 9000);
    }

    @Test
    void aKeyOutsideTheCallersScopeStaysOutWhenTheScopeWidens() {
        List<Object> direct =
                now(as("ann"), "drain", "{'keys': [2, 5]}").extract().path("errors");
        String run = queued(as("ann"), "drain", "{'keys': [1, 2, 3]}");
        directory("moved");

        assertThat(finish(run)).isEqualTo("partial");
        assertThat(errors(run)).hasSize(1).isEqualTo(direct);
        assertThat(balances()).containsExactly(0, 100, 0, 100, 0);
    }

    @Test
    void aRunThatResumesWithOnlyRefusedKeysLeftReportsThem() {
        String run = queued(as("ann"), "drain", "{'keys': [1, 2]}");
        Sql.execute("update quarkus_actions.run set reached = 1, done = 1");
        directory("moved");

        assertThat(finish(run)).isEqualTo("partial");
        assertThat(errors(run)).hasSize(1);
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aRowThatLeavesTheScopeWhileTheRunWaitsIsNotTouched() {
        String run = queued(as("ann"), "drain", "{'keys': [1, 3]}");
        Sql.execute("update account set branch_code = 'south' where number = 3");

        assertThat(finish(run)).isEqualTo("partial");
        assertThat(balances()).containsExactly(0, 100, 100, 100, 100);
    }

    @Test
    void anEntityInputIsHeldToItsScopeBeforeTheRunIsQueued() {
        String call = "{'keys': [1, 2], 'input': {'into': 'south'}}";

        later(as("ann"), "merge", call).statusCode(422).body("errors.field", contains("into"));
    }

    @ParameterizedTest
    @CsvSource({"approve, approver", "close, approver", "store, vault"})
    void whatAnAugmentorOrAPolicyGivesWorksUntilItIsWithdrawn(String action, String entry) {
        directory(entry);
        assertThat(finish(queued(as("ann"), action + "/1", "{}"))).isEqualTo("succeeded");

        String run = queued(as("ann"), action + "/2", "{}");
        directory();

        assertThat(finish(run)).isEqualTo("rejected");
        assertThat(balances()).startsWith(0, 100);
    }

    @Test
    void anAugmentorCanOverruleACheckerAsItDoesAtOnce() {
        directory("low limit", "root");

        assertThat(finish(queued(as("ann"), "clear/1", "{}"))).isEqualTo("succeeded");
    }

    @Test
    void aPermissionOfTheLoginWorks() {
        assertThat(finish(queued(as("ann"), "open/1", "{}"))).isEqualTo("succeeded");
    }

    @Test
    void aCheckerSeesWhatTheAugmentorsSayWhenTheRunStarts() {
        directory("limit");
        String run = queued(as("ann"), "clear/1", "{}");
        directory("low limit");

        assertThat(finish(run)).isEqualTo("rejected");
        assertThat(balances()).startsWith(100);
    }

    @Test
    void aRunKeepsPlainAttributesAndGainsNoRoleOrPermission() {
        String run = queued(as("ann"), "look/1", "{'attribute': 'desks'}");
        directory("manager", "vault");

        assertThat(payload(run)).doesNotContain("open-sesame", "abracadabra");
        assertThat(finish(run)).isEqualTo("succeeded");
        assertThat(LOG).containsExactly("[teller] [7]", "vault false");
    }

    @ParameterizedTest
    @CsvSource({"look, contract", "look, apiKey", "look, header", "honour, contract"})
    void anAttributeThatWasNotKeptIsRefusedWithAReason(String action, String attribute) {
        String run =
                queued(as("ann"), action + "/1", action.equals("look") ? "{'attribute': '" + attribute + "'}" : "{}");

        assertThat(finish(run)).isEqualTo("rejected");
        assertThat(message(run)).contains(attribute, "BackgroundIdentity");
        assertThat(balances()).startsWith(100);
    }

    @ParameterizedTest
    @ValueSource(strings = {"10.000", "1e3", "9007199254740993"})
    void storedInputMeansWhatItMeantWhenItWasSent(String amount) {
        String input = "{'amount': " + amount + ", 'rate': 1.250, 'memo': null,"
                + " 'lines': [{'count': 2.000, 'urgent': true, 'note': '10.000'}]}";
        now(as("ann"), "note/1", input).statusCode(200);

        assertThat(finish(queued(as("ann"), "note/1", input))).isEqualTo("succeeded");
        assertThat(LOG).hasSize(2).containsOnly(LOG.get(0));
    }

    @ParameterizedTest
    @ValueSource(strings = {"pay-by-name", "pay-text", "clear-each"})
    void aRunWhoseActionNowReadsItsKeysOrInputOtherwiseIsRefusedAndSoIsItsRetry(String action) {
        Sql.execute("update account set name = '1' where number = 2");
        String run = queued(as("ann"), "pay/1", "{'amount': 10}");
        release(run, action);

        assertThat(finish(run)).isEqualTo("rejected");
        assertThat(message(run)).contains("has changed since this run was queued");
        retry(run).statusCode(409);
        assertThat(balances()).containsOnly(100);
    }

    @Test
    void aNewOptionalInputStrandsNoRun() {
        String run = queued(as("ann"), "pay/1", "{'amount': 10}");
        release(run, "pay-more");

        assertThat(finish(run)).isEqualTo("succeeded");
        assertThat(balances()).startsWith(89);
    }

    @ParameterizedTest
    @CsvSource({"pay, succeeded, 90", "pay-more, succeeded, 89", "pay-by-name, rejected, 100", "pay-text, rejected, 100"
    })
    void aRunThatTheFirstReleaseQueuedIsHeldToItsSignature(String action, String state, int balance) {
        String run = queued(as("ann"), "pay/1", "{'amount': 10}");
        String signature = Digests.of(Account.class.getName()
                + "  [](amount:SCALAR:java.lang.Integer:false(),memo:SCALAR:java.lang.String:false())");
        Sql.execute("""
                update quarkus_actions.draft set signature = '%s', answers =
                '{"input":{"amount":"10"},"spelling":"und","locale":"en","language":"en","roles":["teller"]}'""".formatted(signature));
        release(run, action);

        assertThat(finish(run)).isEqualTo(state);
        assertThat(balances()).startsWith(balance);
    }
}
