package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.bank.Bank.reset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.ActionForm;
import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Fieldset;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Inline;
import io.quarkiverse.actions.pipeline.Arg;
import io.quarkiverse.actions.pipeline.Args;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import jakarta.validation.constraints.Positive;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

@RunsIn(DefaultApplication.class)
class RowLayoutTest {

    public record Parcel(String name, @Positive int width, int height, Optional<String> remark) {}

    public record Share(Account account, @Positive int percent) {}

    @Authenticated
    public static class Shipments {
        @Action
        @ActionForm(
                fields = {"carrier", "parcels.height, parcels.width", "parcels.name", "note"},
                fieldsets = {
                    @Fieldset(title = "Extras", fields = "parcels.remark", collapsed = true),
                    @Fieldset(title = "Billing", fields = "reference", cssClass = "border p-3")
                })
        void ship(
                Optional<String> note,
                String reference,
                @Inline(cssClass = "bg-body-tertiary") List<Parcel> parcels,
                String carrier) {
            LOG.add(reference + " " + parcels);
        }

        @Action
        void tabulate(@Inline(style = Inline.Style.TABULAR) List<Parcel> parcels) {}

        @Customize(actions = "tabulate")
        void columns(FormSpec form) {
            form.fields("parcels.height, parcels.width");
            form.field("parcels.name").cssClass("w-50");
        }

        @Action(background = Background.ALLOWED)
        void split(Args args) {
            List<Share> shares = args.get(Arg.<List<Share>>of("shares"));
            LOG.add(shares.stream()
                    .map(share -> share.account().number + ":" + share.percent())
                    .toList()
                    .toString());
        }

        @Action
        void pack(Args args) {
            LOG.add(args.get(Arg.<Parcel>of("parcel")).toString());
        }

        @Customize(actions = "pack")
        void parcel(FormSpec form) {
            form.add("parcel", Parcel.class);
        }

        @Customize(actions = "split")
        void shares(FormSpec form) {
            form.addList("shares", Share.class).rows(1, 2);
            form.field("shares.account").choices(EntitySet.of(Account.class).where("number < 4"));
            form.fields("shares.percent, shares.account");
        }
    }

    @BeforeEach
    void fill() {
        reset();
    }

    private static Document html(Screen screen) {
        Document html = Jsoup.parse(screen.source());
        html.select("template").remove();
        return html;
    }

    @Test
    void pathsInALayoutArrangeEachRow() {
        Screen form = Screen.open("north", "/admin/actions/shipments/ship");
        assertThat(form.value("_fields")).isEqualTo("carrier parcels note reference");
        assertThat(html(form).select(".qa-row .qa-line").stream()
                        .map(line -> line.select("input").eachAttr("name")))
                .containsExactly(
                        List.of("parcels[0].height", "parcels[0].width"),
                        List.of("parcels[0].name"),
                        List.of("parcels[0].remark"));
        assertThat(html(form).select(".qa-row details:not([open]) summary").eachText())
                .containsExactly("Extras");
        Screen refused = form.fill("carrier", "Post")
                .fill("reference", "R1")
                .fill("parcels[0].name", "Box")
                .fill("parcels[0].width", "0")
                .fill("parcels[0].height", "2")
                .press("Ship");
        assertThat(refused.text("[data-field='parcels[0].width'] .qa-errors")).contains("greater than 0");
        refused.fill("parcels[0].width", "1").press("Ship");
        assertThat(LOG).containsExactly("R1 [Parcel[name=Box, width=1, height=2, remark=Optional.empty]]");
    }

    @Test
    void aTableTakesTheOrderOfItsColumnsFromTheLayout() {
        assertThat(Screen.open("north", "/admin/actions/shipments/tabulate").texts("thead th"))
                .containsSubsequence("Height", "Width", "Name");
    }

    @Test
    void fieldsetsInlinesAndFieldsTakeCssClasses() {
        Screen form = Screen.open("north", "/admin/actions/shipments/ship");
        assertThat(form.text("fieldset.qa-section.border.p-3 > legend")).isEqualTo("Billing");
        assertThat(form.text("fieldset.qa-inline.bg-body-tertiary > legend")).startsWith("Parcels");
        assertThat(html(Screen.open("north", "/admin/actions/shipments/tabulate"))
                        .select(".w-50 input")
                        .eachAttr("name"))
                .containsExactly("parcels[0].name");
    }

    @Test
    void anAddedInlineWorksOnItsPage() {
        Screen refused = Screen.open("north", "/admin/actions/shipments/split")
                .fill("shares[0].account", "3")
                .fill("shares[0].percent", "-1")
                .press("Split");
        assertThat(refused.text("[data-field='shares[0].percent'] .qa-errors")).contains("greater than 0");
        refused.fill("shares[0].percent", "60")
                .press("Add Share")
                .fill("shares[1].account", "1")
                .fill("shares[1].percent", "40")
                .press("Split");
        assertThat(LOG).containsExactly("[3:60, 1:40]");
    }

    @Test
    void soDoesAnAddedRecord() {
        Screen refused = Screen.open("north", "/admin/actions/shipments/pack")
                .fill("parcel.name", "Box")
                .fill("parcel.width", "0")
                .fill("parcel.height", "2")
                .press("Pack");
        assertThat(refused.text("[data-field='parcel.width'] .qa-errors")).contains("greater than 0");
        refused.fill("parcel.width", "1").press("Pack");
        assertThat(LOG).containsExactly("Parcel[name=Box, width=1, height=2, remark=Optional.empty]");
    }

    @Test
    void theRulesOfAnAddedInlineHoldForTheApiAndForCode() {
        post("north", "shipments/split", "{}").statusCode(422).body("errors.code", contains("too-few-rows"));
        post("north", "shipments/split", "{'shares':[{'account':5,'percent':1}]}")
                .body("errors.field", contains("shares[0].account"));
        post("north", "shipments/split", "{'shares':[{'account':1,'percent':1,'more':1}]}")
                .body("errors.code", contains("unknown-member"));
        assertThat(Bank.problems(Bank.bean(Actions.class)
                        .get("shipments.split")
                        .as(Bank.user("north"))
                        .with("shares", List.of(Map.of("account", 1, "percent", 0)))
                        .run()))
                .containsExactly("|shares[0].percent|positive");
        assertThat(LOG).isEmpty();
    }

    @Test
    void anAddedInlineReachesABackgroundRun() {
        Bank.as("north")
                .header("Prefer", "respond-async")
                .contentType("application/json")
                .body("{\"shares\":[{\"account\":2,\"percent\":7}]}")
                .post("/api/actions/shipments/split")
                .then()
                .statusCode(202);
        org.awaitility.Awaitility.await().untilAsserted(() -> assertThat(LOG).containsExactly("[2:7]"));
    }
}
