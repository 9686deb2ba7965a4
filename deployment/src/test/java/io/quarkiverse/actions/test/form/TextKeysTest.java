package io.quarkiverse.actions.test.form;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.form.Requests.submit;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Choices;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.EntitySet;
import io.quarkiverse.actions.Input;
import io.quarkiverse.actions.Selected;
import io.quarkiverse.actions.Step;
import io.quarkiverse.actions.Widget;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Account;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToOne;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** White space is part of a text key, wherever the key is given. */
@RunsIn(value = DefaultApplication.class, with = Requests.class)
class TextKeysTest {
    @Entity(name = "Tag")
    public static class Tag {
        @Id
        public String code;

        @Override
        public String toString() {
            return "<" + code.replace(' ', '_') + ">";
        }
    }

    @Entity(name = "Annex")
    public static class Annex {
        @Id
        @Column(columnDefinition = "char(5)")
        public String code;
    }

    @Embeddable
    public record RackId(
            @Column(columnDefinition = "char(5)") String annex, Integer number, String shelf) implements Serializable {}

    @Entity(name = "Rack")
    public static class Rack {
        @EmbeddedId
        public RackId id;
    }

    @Entity(name = "Parcel")
    public static class Parcel {
        @Id
        public Long id;

        public String note;

        @ManyToOne(fetch = FetchType.LAZY)
        public Tag tag;
    }

    public record Line(Tag tag) {}

    @Admin(entity = Parcel.class, columns = "note", filters = "tag")
    @Authenticated
    public static class Parcels {
        @Action
        void edit(@Edited({"tag", "note"}) Parcel parcel) {}
    }

    @Authenticated
    public static class Keys {
        @Action(background = Background.ALLOWED)
        void pick(Optional<Tag> tag, List<Tag> tags, List<Line> lines) {
            LOG.add(tag.orElse(null) + " " + tags + " "
                    + lines.stream().map(Line::tag).toList());
        }

        @Action
        void guide(@Step("first") @Input(widget = Widget.AUTOCOMPLETE) Tag tag, @Step("second") List<Tag> tags) {
            LOG.add(tag + " " + tags);
        }

        @Action
        void ship(Annex annex, List<Annex> others, List<Rack> racks, Account account) {
            LOG.add(annex.code + "|" + others.size() + "|" + racks.size() + "|" + account.number);
        }

        @Choices(value = "others", actions = "ship")
        EntitySet<Annex> open() {
            return EntitySet.of(Annex.class).where("code <> 'EF'");
        }

        @Action(background = Background.ALLOWED)
        void mark(@Selected Tag tag) {
            LOG.add(tag.toString());
        }

        @Action
        void visit(@Selected Annex annex) {
            LOG.add(annex.code);
        }

        @Action
        void empty(@Selected Rack rack) {
            LOG.add(rack.id.annex() + "|" + rack.id.shelf());
        }
    }

    @BeforeEach
    void reset() {
        Bank.reset();
        Sql.execute(
                "truncate parcel, tag, annex, rack; insert into tag values ('AB'), ('AB '), (' AB'), (' ');"
                        + " insert into annex values ('AB'), ('CD'), ('EF');"
                        + " insert into rack (annex, number, shelf) values ('AB', 1, 'x'), ('AB', 1, 'x ');"
                        + " insert into parcel (id, note, tag_code) values (1, 'plain', 'AB'), (2, 'padded', 'AB '), (3, 'blank', ' ')");
    }

    private static void inBackground(String path, String json) {
        as("north")
                .header("Prefer", "respond-async")
                .contentType("application/json")
                .body(json.replace('\'', '"'))
                .post("/api/actions/" + path)
                .then()
                .statusCode(202);
    }

    @Test
    void keysThatDifferInWhiteSpaceStayApartAsInputs() {
        String json = "{'tag':'AB ','tags':[' ','AB',' AB'],'lines':[{'tag':' '}]}";
        post("north", "keys/pick", json).statusCode(200);
        submit(
                        "en",
                        "keys/pick",
                        "tag",
                        "AB ",
                        "tags",
                        " ",
                        "tags",
                        "AB",
                        "tags",
                        " AB",
                        "lines[0].tag",
                        " ",
                        "lines[1].tag",
                        "")
                .statusCode(303);
        inBackground("keys/pick", json);
        await().untilAsserted(() -> assertThat(LOG).hasSize(3).containsOnly("<AB_> [<_>, <AB>, <_AB>] [<_>]"));
        post("north", "keys/pick", "{'tag':'AB  '}").statusCode(422);
    }

    @Test
    void aWizardKeepsThemAndItsPickerFindsThem() {
        Screen first = Screen.open("north", "/admin/actions/keys/guide");
        Screen review = first.fill("tag", " ").press("Next").fill("tags", "AB ").enter();
        assertThat(review.text("main")).contains("<_>", "<AB_>");
        review.enter();
        assertThat(LOG).containsExactly("<_> [<AB_>]");
        assertThat(Screen.open("north", "/admin/actions/keys/guide")
                        .fill("_q.tag", "AB ")
                        .press("Search")
                        .texts("select[name=tag] option"))
                .element(1)
                .isEqualTo("<AB_>");
    }

    @Test
    void theyStayApartAsSelections() {
        post("north", "tag/mark/AB%20", "{}").statusCode(200);
        Screen.open("north", "/admin/actions/tag/mark/%20").enter();
        Screen.open("north", "/admin/actions/tag/mark?key=%20AB&key=AB%20").enter();
        inBackground("tag/mark", "{'keys':['AB ',' ']}");
        await().untilAsserted(() -> assertThat(LOG).containsExactly("<AB_>", "<_>", "<_AB>", "<AB_>", "<AB_>", "<_>"));
    }

    @Test
    void aPaddedKeyIsAcceptedAsItIsOfferedAndANumberMayHaveSpaces() {
        Screen form = Screen.open("north", "/admin/actions/keys/ship");
        assertThat(form.source()).contains("value=\"AB   \"", "value=\"AB   ,1,x \"");
        form.fill("annex", "AB   ")
                .fill("others", "AB   ", "CD   ")
                .fill("racks", "AB   ,1,x", "AB   , 1 ,x ")
                .fill("account", " 2 ")
                .enter();
        post("north", "keys/ship", "{'annex':'CD   ','others':['AB   '],'racks':['AB   ,1,x '],'account':' 3 '}")
                .statusCode(200);
        post("north", "keys/ship", "{'annex':'CD   ','others':['EF   '],'account':3}")
                .statusCode(422);
        post("north", "annex/visit/AB%20%20%20", "{}").statusCode(200);
        post("north", "annex/visit", "{'keys':['CD   ','EF   ']}").statusCode(200);
        post("north", "rack/empty", "{'keys':['AB   ,1,x ']}").statusCode(200);
        post("north", "rack/empty", "{'keys':['AB   ,1,x ','AB   ,1,x']}").statusCode(200);
        assertThat(LOG)
                .containsExactly(
                        "AB   |2|2|2", "CD   |1|1|3", "AB   ", "CD   ", "EF   ", "AB   |x ", "AB   |x ", "AB   |x");
    }

    @Test
    void anEditTellsThemApart() {
        Screen.open("north", "/admin/actions/parcel/edit/1").fill("tag", "AB ").enter();
        Screen.open("north", "/admin/actions/parcel/edit/2").fill("tag", "AB").enter();
        Screen.open("north", "/admin/actions/parcel/edit/3").fill("tag", "").enter();
        assertThat(Sql.column("select coalesce(tag_code, 'none') from parcel order by id"))
                .containsExactly("AB ", "AB", "none");
    }

    @Test
    void anEditNoticesARivalWhoChoseTheOtherKeyAndKeepsTheOwnChoice() {
        Screen form = Screen.open("north", "/admin/actions/parcel/edit/1");
        Sql.execute("update parcel set tag_code = 'AB ' where id = 1");
        Screen conflict = form.fill("tag", " AB").enter();
        assertThat(conflict.status()).isEqualTo(409);
        assertThat(conflict.value("tag")).isEqualTo(" AB");
    }

    @Test
    void aFilterTellsThemApart() {
        assertThat(Screen.open("north", "/admin/parcel?tag=AB%20").text("tbody"))
                .contains("padded")
                .doesNotContain("plain", "blank");
        assertThat(Screen.open("north", "/admin/parcel?tag=%20").text("tbody"))
                .contains("blank")
                .doesNotContain("plain", "padded");
    }
}
