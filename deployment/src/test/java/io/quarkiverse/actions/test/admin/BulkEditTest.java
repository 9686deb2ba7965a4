package io.quarkiverse.actions.test.admin;

import static io.quarkiverse.actions.test.bank.Bank.LOG;
import static io.quarkiverse.actions.test.bank.Bank.as;
import static io.quarkiverse.actions.test.bank.Bank.post;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.is;
import static org.hamcrest.Matchers.nullValue;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Admin;
import io.quarkiverse.actions.Background;
import io.quarkiverse.actions.Bulk;
import io.quarkiverse.actions.Customize;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.FormSpec;
import io.quarkiverse.actions.Rejection;
import io.quarkiverse.actions.Validate;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.application.SmallChunksApplication;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Branch;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.validation.constraints.Positive;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An edit of several objects, of which there are five, in chunks of two. */
@RunsIn(SmallChunksApplication.class)
class BulkEditTest {

    private static final String ALL = "'keys': [1, 2, 3, 4, 5]";
    private static final String PAGE = "/admin/actions/safe/edit?key=1&key=2&key=3";

    @Embeddable
    public static class Place {
        public String room;
        public String shelf;
    }

    @Entity(name = "Safe")
    public static class Safe {
        @Id
        public Long id;

        @Column(nullable = false)
        public String name;

        public String note;

        @Positive
        public int rent;

        public int deposit;
        public boolean insured;
        public Place place;

        @ManyToOne(fetch = FetchType.LAZY)
        public Branch branch;

        @ManyToMany
        public Set<Branch> keyHolders = new HashSet<>();
    }

    @Admin(entity = Safe.class)
    @Authenticated
    public static class SafeAdmin {

        @Action(background = Background.ALLOWED)
        void edit(
                @Edited(
                                value = {"name", "note", "rent", "deposit", "insured", "branch", "place", "keyHolders"},
                                bulk = true)
                        Safe safe) {
            LOG.add(safe.name + " " + safe.rent);
        }

        @Action(bulk = Bulk.EACH)
        void editEach(
                @Edited(
                                value = {"rent", "deposit", "branch"},
                                bulk = true)
                        Safe safe) {}

        @Action(preview = true)
        void editWithCare(
                @Edited(
                                value = {"name", "note", "rent"},
                                bulk = true)
                        Safe safe) {}

        @Action
        void rename(@Edited("name") Safe safe) {}

        @Validate(actions = {"edit", "editEach"})
        void covered(int rent, int deposit) {
            if (rent > deposit) throw new Rejection("The deposit does not cover the rent");
        }

        @Customize(actions = "edit")
        void sealed(FormSpec form, Safe safe) {
            if (safe.name.equals("Sealed")) form.field("note").readOnly();
        }
    }

    @BeforeEach
    void reset() {
        Bank.reset();
        Sql.execute("truncate safe cascade;"
                + " insert into safe (id, name, note, rent, deposit, insured, room, shelf, branch_code)"
                + " select n, 'Safe ' || n, 'Note ' || n, n, 10 * n, true, 'R' || n, 'S' || n, 'north' from generate_series(1, 5) n;"
                + " insert into safe_branch select n, 'north' from generate_series(1, 5) n");
    }

    private static List<String> column(String expression) {
        return Sql.column("select " + expression + " from safe order by id");
    }

    @Test
    void eachObjectKeepsItsOwnValuesOfWhatIsNotSent() {
        post("north", "safe/edit", "{" + ALL + ", 'input': {'rent': 7, 'branch': 'south'}}")
                .statusCode(200)
                .body("done", is(5));

        assertThat(column("concat_ws(' ', name, note, rent, deposit, insured, room, branch_code)"))
                .hasSize(5)
                .startsWith("Safe 1 Note 1 7 10 t R1 south")
                .endsWith("Safe 5 Note 5 7 50 t R5 south");
        assertThat(LOG).containsExactly("Safe 1 7", "Safe 2 7", "Safe 3 7", "Safe 4 7", "Safe 5 7");
        assertThat(Sql.value("select count(*) from safe_branch")).isEqualTo("5");
    }

    @Test
    void aPartOfAnEmbeddedObjectAndTheMembersAreSetForEach() {
        Sql.execute(
                "update safe set room = null, shelf = null where id = 3; delete from safe_branch where safe_id = 4");

        post("north", "safe/edit", "{" + ALL + ", 'input': {'place': {'shelf': 'Top'}, 'keyHolders': ['south']}}")
                .statusCode(200);

        assertThat(column("concat_ws(' ', room, shelf)"))
                .containsExactly("R1 Top", "R2 Top", "Top", "R4 Top", "R5 Top");
        assertThat(Sql.column("select safe_id || keyholders_code from safe_branch order by 1"))
                .containsExactly("1south", "2south", "3south", "4south", "5south");
    }

    @Test
    void thePageTicksEachPartOfAnEmbeddedObjectAndEmptiesTickedMembers() {
        Screen done = Screen.open("north", PAGE)
                .fill("_tick.place.shelf", "true")
                .fill("place.shelf", "Top")
                .fill("_tick.keyHolders", "true")
                .enter();

        assertThat(done.status()).as(done.text("main")).isEqualTo(200);
        assertThat(column("room || ' ' || shelf")).containsExactly("R1 Top", "R2 Top", "R3 Top", "R4 S4", "R5 S5");
        assertThat(Sql.column("select safe_id from safe_branch order by 1")).containsExactly("4", "5");
    }

    @Test
    void aRuleSeesTheSentValueWithEachObjectsOwn() {
        post("north", "safe/edit", "{" + ALL + ", 'input': {'rent': 25}}")
                .statusCode(422)
                .body("errors.key", contains("1", "2"));
        assertThat(column("rent")).containsExactly("1", "2", "3", "4", "5");

        post("north", "safe/edit-each", "{" + ALL + ", 'input': {'rent': 25, 'branch': 'south'}}")
                .statusCode(200)
                .body("errors.key", contains("1", "2"));
        assertThat(column("rent || branch_code")).containsExactly("1north", "2north", "25south", "25south", "25south");
    }

    @Test
    void aMistakeInTheInputIsReportedOnceAndForNoObject() {
        for (String input : List.of("'rent': 'much'", "'rent': 0", "'name': null", "'branch': 'west'")) {
            post("north", "safe/edit", "{" + ALL + ", 'input': {" + input + "}}")
                    .statusCode(422)
                    .body("errors.field", contains(input.split("'", -1)[1]))
                    .body("errors[0].key", nullValue());
        }
        post("north", "safe/edit-each", "{" + ALL + ", 'input': {'rent': 'much'}}")
                .statusCode(422)
                .body("errors.field", contains("rent"));
        assertThat(LOG).isEmpty();
    }

    @Test
    void itRunsInTheBackground() {
        as("north")
                .contentType("application/json")
                .header("Prefer", "respond-async")
                .body(("{" + ALL + ", 'input': {'note': null}}").replace('\'', '"'))
                .post("/api/actions/safe/edit")
                .then()
                .statusCode(202);

        await().until(() -> "succeeded".equals(Sql.value("select state from quarkus_actions.run")));
        assertThat(column("coalesce(note, '-') || rent")).containsExactly("-1", "-2", "-3", "-4", "-5");
    }

    @Test
    void onlyAnEditThatOptsInTakesSeveralObjects() {
        assertThat(Screen.open("north", "/admin/safe").texts("[name=_action], [name=_action] option"))
                .contains("Edit")
                .doesNotContain("Rename");
        post("north", "safe/rename", "{" + ALL + ", 'input': {'name': 'New'}}").statusCode(422);
    }

    @Test
    void thePageChangesOnlyWhatIsTicked() {
        Screen form = Screen.open("north", PAGE);
        assertThat(form.value("name")).isEmpty();
        assertThat(form.texts("main [required], main input[checked]")).isEmpty();

        Screen done = form.fill("_tick.note", "true")
                .fill("_tick.insured", "true")
                .fill("_tick.rent", "true")
                .fill("rent", "9")
                .enter();

        assertThat(done.status()).as(done.text("main")).isEqualTo(200);
        assertThat(column("concat_ws(' ', name, note, rent, insured, room, shelf, branch_code)"))
                .startsWith("Safe 1 9 f R1 S1 north", "Safe 2 9 f R2 S2 north", "Safe 3 9 f R3 S3 north")
                .endsWith("Safe 5 Note 5 5 t R5 S5 north");
        assertThat(Sql.value("select count(*) from safe_branch")).isEqualTo("5");
    }

    @Test
    void thePageAsksForATickThatIsMissing() {
        Screen none = Screen.open("north", PAGE).enter();
        assertThat(none.text("main")).contains("Tick the fields that you want to change");

        Screen forgotten = none.fill("_tick.rent", "true")
                .fill("rent", "9")
                .fill("note", "New")
                .enter();
        assertThat(forgotten.text("[data-field=note] .qa-errors")).startsWith("Tick this field");
        assertThat(forgotten.value("note")).isEqualTo("New");
        assertThat(forgotten.value("_tick.rent")).isEqualTo("true");
        assertThat(LOG).isEmpty();

        assertThat(forgotten.fill("_tick.note", "true").enter().status()).isEqualTo(200);
        assertThat(column("note || rent")).containsExactly("New9", "New9", "New9", "Note 44", "Note 55");
    }

    @Test
    void aFieldThatHasBecomeReadOnlyIsRefusedAndNotSkipped() {
        Screen form = Screen.open("north", PAGE);
        Sql.execute("update safe set name = 'Sealed' where id = 3");

        Screen refused = form.fill("_tick.note", "true").fill("note", "New").enter();

        assertThat(refused.status()).isEqualTo(422);
        assertThat(column("note")).doesNotContain("New");
    }

    @Test
    void aReviewListsTheTickedFieldsAndKeepsThemTicked() {
        Screen form = Screen.open("north", "/admin/actions/safe/edit-with-care?key=1&key=2");
        Screen refused = form.fill("_tick.rent", "true").fill("rent", "0").enter();
        assertThat(refused.texts("[data-field=rent] .qa-errors div")).containsExactly("Must be greater than 0");

        Screen review = refused.fill("rent", "9").fill("_tick.note", "true").enter();
        assertThat(review.texts("main dt")).contains("Rent", "Note").doesNotContain("Name");

        Screen back = review.follow("Previous");
        assertThat(back.value("_tick.note")).isEqualTo("true");
        assertThat(back.value("_tick.name")).isNull();
        back.enter().press("Save");
        assertThat(column("concat_ws(' ', name, note, rent)")).startsWith("Safe 1 9", "Safe 2 9", "Safe 3 Note 3 3");
    }

    @Test
    void thePageOfOneObjectStillShowsItsValuesAndNoticesAChange() {
        Screen form = Screen.open("north", "/admin/actions/safe/edit/2");
        assertThat(form.value("note")).isEqualTo("Note 2");
        assertThat(form.value("_tick")).isNull();
        Sql.execute("update safe set note = 'Theirs' where id = 2");

        Screen stale = form.fill("rent", "9").enter();

        assertThat(stale.status()).isEqualTo(409);
        assertThat(stale.enter().status()).isEqualTo(200);
        assertThat(column("note || rent")).contains("Theirs9");
    }
}
