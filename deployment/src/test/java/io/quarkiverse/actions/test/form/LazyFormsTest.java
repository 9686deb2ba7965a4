package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.freeze;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static io.quarkiverse.actions.test.form.Requests.page;
import static io.quarkiverse.actions.test.form.Requests.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.*;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.containsInAnyOrder;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Initial;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkus.security.Authenticated;
import jakarta.validation.constraints.Max;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(value = DefaultApplication.class, with = Requests.class, resources = "templates/letter.html")
class LazyFormsTest {

    public record Pair(String name, int balance) {}

    @Authenticated
    public static class Keep {
        @Action
        void keep(@Selected Account account, String name) {
            LOG.add(name);
        }

        @Customize(actions = "keep")
        void ifFrozen(FormSpec form, Account account) {
            if (account.frozen) {
                form.field("name").initial(account.name).readOnly();
            }
        }

        @Action
        void pair(@Selected Account account, Pair pair) {
            LOG.add(pair.toString());
        }

        @Initial(value = "pair", actions = "pair")
        Pair current(Account account) {
            return new Pair(account.name, account.balance);
        }

        @Customize(actions = "pair")
        void fixName(FormSpec form) {
            form.field("pair.name").readOnly();
            form.template("letter.html").data("who", "<you>");
        }
    }

    @Authenticated
    public static class Edit {
        @Action
        @ActionForm(
                fields = "kind, reason",
                fieldsets = @Fieldset(title = "Rare", fields = "limit", collapsed = true),
                confirmLabel = "Save it")
        void edit(
                @Selected Account account,
                String name,
                String kind,
                String reason,
                Optional<@Max(9) Integer> limit,
                Args args) {
            LOG.add(name + " " + kind + " " + reason + " " + args.get("pin"));
        }

        @Initial("name")
        String name(Account account) {
            return account.name;
        }

        @Customize
        void forFrozen(FormSpec form, Account account) {
            if (account.frozen) {
                form.field("name").readOnly();
                form.add("pin", Integer.class).label("Your PIN");
            }
        }

        @Customize
        void onlyIfLate(FormSpec form, String kind) {
            if (!kind.equals("late")) {
                form.field("reason").remove();
            }
        }
    }

    @Authenticated
    public static class Pick {
        @Action
        void pick(Branch branch, Account account) {
            LOG.add(account.name);
        }

        @Choices(value = "account", actions = "pick")
        EntitySet<Account> ofBranch(Branch branch) {
            return EntitySet.of(Account.class).where("branch = ?1", branch);
        }

        @Action
        void byName(@Selected(by = "name") Account account) {
            LOG.add("#" + account.number);
        }
    }

    @BeforeEach
    void fill() {
        reset(300);
        freeze(2);
    }

    @Test
    void theFormIsPrefilledAndLaidOut() {
        String page = page("north", "account/edit/1");
        assertThat(page)
                .contains("value=\"Account 1\"", "Save it", "Rare")
                .doesNotContain("Your PIN")
                .doesNotContainPattern("<details[^>]* open");
        assertThat(page.indexOf("name=\"kind\"")).isLessThan(page.indexOf("name=\"name\""));
        assertThat(page("north", "account/edit/2")).contains("Your PIN").doesNotContain("name=\"name\"");
        assertThat(submit("en", "account/edit/1", "name", "x", "kind", "early", "limit", "10")
                        .statusCode(422)
                        .extract()
                        .asString())
                .containsPattern("<details[^>]* open");
    }

    @Test
    void whatIsRemovedOrReadOnlyIsNeverTaken() {
        submit("en", "account/edit/2", "name", "Forged", "kind", "early", "reason", "forged", "pin", "7")
                .statusCode(303);
        post("north", "account/edit/2", "{'name':'Forged','kind':'early','pin':7}")
                .statusCode(422);
        post("north", "account/edit/1", "{'name':'x','kind':'early','reason':'forged'}")
                .statusCode(422);
        post("north", "account/edit/1", "{'name':'x','kind':'late'}").statusCode(422);
        post("north", "account/edit/2", "{'kind':'early'}").statusCode(422);
        post("north", "account/edit/2", "{'kind':'late','reason':'rain','pin':8}")
                .statusCode(200);
        assertThat(LOG).containsExactly("Account 2 early null 7", "Account 2 late rain 8");
    }

    @Test
    void oneObjectsFixedValueNeverReachesAnother() {
        freeze(4);
        for (String keys : List.of("[2,4]", "[4,2]", "[1,2]", "[2,3]")) {
            post("north", "account/keep", "{'keys':" + keys + "}")
                    .statusCode(422)
                    .body("errors.code", contains("not-allowed"));
        }
        post("north", "account/edit", "{'keys':[2,4],'input':{'kind':'early','pin':1}}")
                .statusCode(422)
                .body("errors.field", contains("name"));
        post("north", "account/pair", "{'keys':[1,2],'input':{'pair':{'balance':1}}}")
                .statusCode(422)
                .body("errors.field", contains("pair.name"));
        submit("en", "account/keep?key=2&key=4").statusCode(422).body(containsString("one at a time"));
        assertThat(LOG).isEmpty();
        post("north", "account/keep/2", "{}").statusCode(200);
        post("north", "account/pair/1", "{'pair':{'balance':1}}").statusCode(200);
        assertThat(LOG).containsExactly("Account 2", "Pair[name=Account 1, balance=1]");
    }

    @Test
    void aPageOfOnesOwnReplacesABlock() {
        assertThat(page("north", "account/pair/1")).contains("<p>Dear &lt;you&gt;</p>", "name=\"pair.balance\"");
    }

    @Test
    void autocompleteServesWhatTheFormAccepts() {
        submit("en", "pick/pick", "branch", "south", "_options", "account", "_q", "UNT 29")
                .statusCode(200)
                .body("results.value", containsInAnyOrder("290", "292", "294", "296", "298"))
                .body("more", is(false));
        submit("en", "pick/pick", "branch", "south", "_options", "account").body("more", is(true));
        submit("en", "pick/pick", "branch", "south", "_options", "account", "_q", "%")
                .body("results", empty());
        submit("en", "pick/pick", "_options", "account").body("results", empty());
        as(null).formParam("_options", "account")
                .post("/admin/actions/pick/pick")
                .then()
                .statusCode(401);
        submit("en", "pick/pick", "branch", "south", "account", "291").statusCode(422);
        post("north", "pick/pick", "{'branch':'south','account':291}").statusCode(422);
        submit("en", "pick/pick", "branch", "south", "account", "292").statusCode(303);
        assertThat(LOG).containsExactly("Account 292");
    }

    @Test
    void withoutScriptsASearchRedrawsTheFormAndRunsNothing() {
        assertThat(submit("en", "pick/pick", "branch", "south", "_q.account", "298")
                        .statusCode(200)
                        .extract()
                        .asString())
                .contains("Account 298")
                .doesNotContain("Account 296");
        assertThat(LOG).isEmpty();
    }

    @Test
    void leavingAFieldRunsItsRulesButNotTheAction() {
        submit("en", "account/edit/1", "limit", "10", "kind", "", "_check", "limit")
                .statusCode(200)
                .body("errors.keySet()", contains("limit"));
        submit("en", "account/edit/1", "name", "x", "kind", "early", "_check", "kind")
                .body("errors", anEmptyMap());
        assertThat(LOG).isEmpty();
    }

    @Test
    void objectsCanBeNamedByAUniqueAttribute() {
        post("north", "account/by-name/Account%207", "{}").statusCode(200);
        post("north", "account/by-name/7", "{}").statusCode(404);
        assertThat(LOG).containsExactly("#7");
    }
}
