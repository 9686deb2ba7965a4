package io.quarkiverse.actions.test.wizard;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.await;
import static io.quarkiverse.actions.test.bank.Bank.balances;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.bank.Bank.user;
import static io.quarkiverse.actions.test.bank.Screen.open;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Upload;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.When;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.identity.SecurityIdentity;
import io.smallrye.mutiny.Uni;
import jakarta.annotation.security.RolesAllowed;
import jakarta.inject.Inject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@RunsIn(DefaultApplication.class)
class WizardTest {
    @Inject
    Actions actions;

    enum Kind {
        PERSON,
        COMPANY
    }

    record Company(String taxNumber, Optional<String> trade) {}

    @RolesAllowed("teller")
    public static class Signups {
        static final AtomicInteger ASKED = new AtomicInteger();

        @Action(group = "client")
        void signUp(
                @Step(value = "who", title = "Who it is", help = "As in the passport.") String name,
                Kind kind,
                @Step("company") Optional<Company> company,
                @Step("contact") String greeting,
                Optional<Branch> branch) {
            if (name.equals("bug") && !LOG.contains("mended")) throw new IllegalStateException();
            LOG.add(name + " " + kind + " " + company.map(Company::taxNumber).orElse("-") + " " + greeting);
        }

        @When("company")
        boolean isCompany(Kind kind) {
            ASKED.incrementAndGet();
            return kind == Kind.COMPANY;
        }

        @Initial("greeting")
        String dear(String name) {
            return "Dear " + name;
        }

        @Choices("branch")
        EntitySet<Branch> served(Kind kind) {
            return EntitySet.from(Branch.class, kind == Kind.COMPANY ? "north" : "south");
        }

        @Validate
        void differs(String name, String greeting) {
            if (name.equals(greeting)) throw new Rejection("Greet them properly");
        }
    }

    @RolesAllowed("teller")
    public static class Transfers {
        @Action
        void pay(
                @Selected Account account,
                @Step("amount") int amount,
                @Step("approval") Optional<String> approver,
                @Step("reason") Optional<String> reason) {
            account.balance -= amount;
            LOG.add(account.number + " " + approver.orElse("-") + " " + reason.orElse("-"));
        }

        @When(value = "approval", actions = "pay")
        boolean needsApproval(Account account, int amount, SecurityIdentity identity) {
            return amount > account.balance / 2 && !identity.hasRole("manager");
        }

        @Validate(actions = "pay")
        void covered(Account account, int amount) {
            if (amount > account.balance) throw new Rejection("Not covered");
        }

        @Action
        @ActionForm(review = false)
        Uni<Void> prove(
                @Selected Account account,
                @Step("proof") Optional<Upload> scan,
                @Input(secret = true) String pin,
                @Step("last") String note) {
            return scan.map(Upload::bytes)
                    .orElse(Uni.createFrom().item(new byte[0]))
                    .invoke(bytes -> LOG.add(new String(bytes, UTF_8) + "|" + pin + "|" + note))
                    .replaceWithVoid();
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    private static Screen signUp(String name, String kind) {
        return open("north", "/admin/actions/client/sign-up")
                .fill("name", name)
                .fill("kind", kind)
                .enter();
    }

    private static String step(Screen screen) {
        return screen.text("#step");
    }

    @Test
    void stepsFollowTheAnswersAndTheReviewShowsThemAll() {
        Screen first = open("north", "/admin/actions/client/sign-up");
        assertThat(first.text(".card-body")).startsWith("Who it is As in the passport.");
        Screen company = signUp("Acme", "COMPANY");
        assertThat(company.enter().text("#field-company-taxNumber-errors")).isEqualTo("A value is required");
        Screen contact = company.fill("company.taxNumber", "T1").enter();
        assertThat(contact.value("greeting")).isEqualTo("Dear Acme");
        assertThat(contact.texts("[name=branch] option")).containsExactly("Choose…", "North");
        Screen review = contact.fill("branch", "north").enter();
        assertThat(review.texts("dd")).containsExactly("Acme", "Company", "T1", "–", "Dear Acme", "North");
        assertThat(LOG).isEmpty();
        review.follow("Change Company").fill("company.taxNumber", "T2").enter().press("Sign up");
        assertThat(LOG).containsExactly("Acme COMPANY T2 Dear Acme");
        assertThat(Sql.column("select id from quarkus_actions.draft")).isEmpty();
    }

    @Test
    void aStepThatNoLongerAppliesIsNeitherCountedNorPassedOn() {
        Screen contact =
                signUp("Acme", "COMPANY").fill("company.taxNumber", "T1").enter();
        assertThat(contact.texts(".qa-steps li")).hasSize(4);
        Screen again = contact.press("Who it is").fill("kind", "PERSON").enter();
        assertThat(again.texts(".qa-steps li")).containsExactly("Who it is (done)", "Contact", "Review");
        Signups.ASKED.set(0);
        again.reload();
        assertThat(Signups.ASKED).hasValue(1);
        again.enter().enter();
        assertThat(LOG).containsExactly("Acme PERSON - Dear Acme");
    }

    @Test
    void aRuleRunsOnTheStepThatCompletesItsInputs() {
        Screen refused = signUp("Ann", "PERSON").fill("greeting", "Ann").enter();
        assertThat(refused.status()).isEqualTo(422);
        assertThat(step(refused)).isEqualTo("Contact");
        assertThat(refused.text("[role=alert]")).contains("Greet them properly");
    }

    @Test
    void previousKeepsWhatWasTypedWithoutCheckingIt() {
        Screen back = signUp("Ann", "PERSON").fill("greeting", "Ann").press("Previous");
        assertThat(back.status()).isEqualTo(200);
        assertThat(back.reload().value("name")).isEqualTo("Ann");
        assertThat(back.enter().value("greeting")).isEqualTo("Ann");
    }

    @Test
    void postingALaterStepFirstSkipsNothing() {
        Screen first = open("north", "/admin/actions/client/sign-up");
        assertThat(step(open("north", first.url() + "&_step=_review"))).isEqualTo("Who it is");
        assertThat(step(first.fill("_step", "contact")
                        .fill("greeting", "Hi")
                        .fill("_finish", "")
                        .enter()))
                .isEqualTo("Who it is");
        assertThat(step(first.fill("_step", "_review").enter())).isEqualTo("Who it is");
        assertThat(first.fill("_step", "nowhere").enter().status()).isEqualTo(400);
        assertThat(LOG).isEmpty();
    }

    @Test
    void twoTabsNeverMixAndOnlyWhatWasReviewedIsConfirmed() {
        Screen one = open("south", "/admin/actions/account/pay/1");
        Screen two = open("south", "/admin/actions/account/pay/2");
        Screen reviewOne = one.fill("amount", "10").enter().enter();
        two.fill("amount", "99").enter().enter().enter();
        one.fill("amount", "20").enter();
        Screen shownAgain = reviewOne.enter();
        assertThat(shownAgain.text("[role=status]")).contains("nothing was run");
        assertThat(balances()).startsWith(100, 1);
        assertThat(shownAgain.text("dl")).contains("20");
        shownAgain.enter();
        assertThat(shownAgain.enter().text("[role=status]")).contains("not done again");
        assertThat(balances()).startsWith(80, 1);
    }

    @Test
    void aConditionReadsTheSelectionAndTheCaller() {
        assertThat(step(open("north", "/admin/actions/account/pay/1")
                        .fill("amount", "51")
                        .enter()))
                .isEqualTo("Approval");
        assertThat(step(open("north", "/admin/actions/account/pay/1")
                        .fill("amount", "50")
                        .enter()))
                .isEqualTo("Reason");
        assertThat(step(open("south", "/admin/actions/account/pay/1")
                        .fill("amount", "51")
                        .enter()))
                .isEqualTo("Reason");
    }

    @Test
    void finishingChecksAgainAndAFailureKeepsEveryAnswer() {
        Screen review = open("south", "/admin/actions/account/pay/1")
                .fill("amount", "60")
                .enter()
                .fill("reason", "Rent")
                .enter();
        Sql.execute("update account set balance = 50");
        Screen refused = review.enter();
        assertThat(step(refused)).isEqualTo("Amount");
        assertThat(refused.text("#field-amount-errors")).isEqualTo("Not covered");
        refused.fill("amount", "50").enter().enter().enter();
        assertThat(LOG).containsExactly("1 - Rent");
        Screen faulted = signUp("bug", "PERSON").enter().enter();
        assertThat(faulted.status()).isEqualTo(500);
        LOG.add("mended");
        faulted.enter();
        assertThat(LOG).endsWith("bug PERSON - Dear bug");
    }

    @Test
    void droppingFailingObjectsKeepsTheAnswers() {
        Screen review = open("south", "/admin/actions/account/pay?key=1&key=2&key=3")
                .fill("amount", "60")
                .enter()
                .fill("reason", "Rent")
                .enter();
        Sql.execute("update account set balance = 50 where number = 2");
        Screen done = review.enter()
                .press("Leave out 1 account that failed")
                .enter()
                .enter()
                .enter();
        assertThat(done.text("[role=status]")).contains("2 done, 1 skipped");
        assertThat(balances()).startsWith(40, 50, 40);
        assertThat(LOG).endsWith("1 - Rent", "3 - Rent");
    }

    @ParameterizedTest
    @ValueSource(strings = {"expires_at = now()", "signature = 'older'"})
    void aDraftThatIsNotUsableGetsAClearPage(String change) {
        Screen contact = signUp("Ann", "PERSON");
        assertThat(open("south", contact.url()).status()).isEqualTo(404);
        Sql.execute("update quarkus_actions.draft set " + change);
        Screen gone = contact.enter();
        assertThat(gone.status()).isEqualTo(410);
        assertThat(gone.follow("Start again").value("name")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"keep, first", "replace, second", "remove, ''"})
    void uploadsAndSecretsAreKeptAcrossSteps(String choice, String content) {
        Screen last = open("north", "/admin/actions/account/prove/1")
                .attach("scan", "a.txt", "first")
                .fill("pin", "hunter2")
                .enter();
        Screen back = last.press("Previous");
        assertThat(back.source()).contains("Keep a.txt").doesNotContain("hunter2");
        assertThat(Sql.value("select answers from quarkus_actions.draft"))
                .startsWith("aes:")
                .doesNotContain("hunter2");
        Screen changed = choice.equals("replace")
                ? back.attach("scan", "b.txt", "second")
                : choice.equals("remove") ? back.fill("scan._kept") : back;
        changed.enter().fill("note", "n").enter();
        assertThat(LOG).containsExactly(content + "|hunter2|n");
        assertThat(Sql.column("select digest from quarkus_actions.upload")).isEmpty();
    }

    @Test
    void overTheApiAndFromCodeItIsOneCallUnderTheSameConditions() {
        post("north", "client/sign-up", "{'name': 'A', 'kind': 'COMPANY', 'greeting': 'Hi'}")
                .statusCode(422)
                .body("errors.field", contains("company.taxNumber"));
        post(
                        "north",
                        "client/sign-up",
                        "{'name': 'A', 'kind': 'PERSON', 'company': {'taxNumber': 'T'}, 'greeting': 'Hi'}")
                .statusCode(200);
        await(actions.get("client.sign-up")
                .as(user("north", "teller"))
                .with("name", "B")
                .with("kind", Kind.COMPANY)
                .with("company", new Company("T", Optional.empty()))
                .with("greeting", "Hi")
                .run());
        post("north", "client/sign-up", "{'name': 'A', 'kind': 'PERSON', 'greeting': 'Hi', 'brnach': 'south'}")
                .statusCode(400);
        assertThat(LOG).containsExactly("A PERSON - Hi", "B COMPANY T Hi");
    }

    @Test
    void aDryRunTellsWhichStepsApplyAndWhatIsMissing() {
        post("north", "client/sign-up?dry-run=true", "{'name': 'A'}")
                .statusCode(200)
                .body("steps.applies", contains(true, null, true))
                .body("steps[0].missing", contains("kind"));
        post("north", "client/sign-up?dry-run=true", "{'kind': 'COMPANY'}")
                .statusCode(200)
                .body("steps.applies", contains(true, true, true))
                .body("steps.missing.flatten()", contains("name", "company.taxNumber", "greeting"));
        post("north", "client/sign-up?dry-run=true", "{'kind': 'PERSON'}").body("steps[1].applies", is(false));
    }

    @Test
    @Tag("slow")
    void afterAnyWalkTheActionGetsTheLatestAnswersOfTheStepsThatApply() {
        for (int seed = 0; seed < 20; seed++) {
            Random random = new Random(seed);
            Map<String, String> latest = new HashMap<>();
            List<Screen> seen = new ArrayList<>();
            Screen now = open("north", "/admin/actions/client/sign-up");
            LOG.clear();
            for (int move = 0; LOG.isEmpty(); move++) {
                assertThat(move).as("seed " + seed).isLessThan(20);
                boolean wandering = move < 12;
                if (!step(now).equals("Review")) {
                    seen.add(now);
                }
                if (wandering && (step(now).equals("Review") || random.nextInt(4) == 0)) {
                    now = seen.get(random.nextInt(seen.size()));
                }
                Map<String, String> typed = switch (step(now)) {
                    case "Who it is" -> Map.of("name", "n" + move, "kind", random.nextBoolean() ? "PERSON" : "COMPANY");
                    case "Company" -> Map.of("company.taxNumber", "t" + move);
                    case "Contact" -> Map.of("greeting", "g" + move);
                    default -> Map.of();
                };
                typed.forEach(now::fill);
                if (!step(now).equals("Company") || latest.get("kind").equals("COMPANY")) {
                    latest.putAll(typed);
                }
                int way = !wandering || step(now).equals("Who it is") ? 0 : random.nextInt(4);
                now = way == 1
                        ? now.press("Previous")
                        : way == 2 && now.texts(".qa-steps button").contains("Who it is")
                                ? now.press("Who it is")
                                : now.enter();
            }
            assertThat(LOG)
                    .as("seed " + seed)
                    .containsExactly(String.join(
                            " ",
                            latest.get("name"),
                            latest.get("kind"),
                            latest.get("kind").equals("COMPANY") ? latest.get("company.taxNumber") : "-",
                            latest.get("greeting")));
        }
    }
}
