package io.quarkiverse.actions.test.paths;

import static io.quarkiverse.actions.test.paths.Studio.call;
import static io.quarkiverse.actions.test.paths.Studio.conflict;
import static io.quarkiverse.actions.test.paths.Studio.page;
import static io.quarkiverse.actions.test.paths.Studio.problems;
import static io.quarkiverse.actions.test.paths.Studio.queriesOf;
import static io.quarkiverse.actions.test.paths.Studio.rows;
import static io.quarkiverse.actions.test.paths.Studio.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.contains;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** One-to-many children as rows that keep their identity. */
@RunsIn(value = DefaultApplication.class, with = Studio.class)
class ChildRowsTest {
    @BeforeEach
    void reset() {
        Studio.reset();
    }

    private static final String OPENING = "1|0|Opening|5|2|t|old";
    private static final String CHASE = "2|0|Chase|7|8|f|old";
    private static final String SECRET = "8|0|Secret|1|f|old";

    private static List<String> scenes() {
        return rows("id, version, name, minutes, lead_id, outdoors, remark", "p_scene where film_id = 1 order by id");
    }

    @Test
    void rowsAreChangedAddedAndDeletedAndTheOthersStay() {
        call("scenes/1", "{'scenes':[]}").statusCode(200);
        call("scenes/1", "{'scenes':[{'_key':'1','minutes':6},{'name':'Finale','lead':3}]}")
                .statusCode(200);
        assertThat(scenes()).containsExactly("1|1|Opening|6|2|t|old", CHASE, SECRET, "100|0|Finale|1|3|f|new");
        call("scenes/1", "{'scenes':[{'name':'Chase'},{'_key':2,'_delete':true},{'_key':100,'_delete':false}]}")
                .statusCode(200);
        assertThat(rows("id, name", "p_scene where film_id = 1 order by id"))
                .containsExactly("1|Opening", "8|Secret", "100|Finale", "101|Chase");
    }

    @Test
    void aRowOfAnotherParentOrOutOfScopeIsRefusedLikeOneThatDoesNotExist() {
        assertThat(
                        problems(
                                422,
                                "scenes/1",
                                "{'scenes':[{'_key':9,'name':'x'},{'_key':8,'_delete':true},{'_key':77},{'_key':'x'},{'_key':1},{'_key':1},{'_delete':true},null]}"))
                .containsExactly(
                        "scenes[0]._key|not-a-choice",
                        "scenes[1]._key|not-a-choice",
                        "scenes[2]._key|not-a-choice",
                        "scenes[3]._key|not-a-choice",
                        "scenes[5]._key|invalid",
                        "scenes[6]._key|required",
                        "scenes[7]|invalid");
        assertThat(problems(422, "scenes/1", "{'scenes':null}")).containsExactly("scenes|invalid");
        assertThat(scenes()).containsExactly(OPENING, CHASE, SECRET);
    }

    @Test
    void problemsLandOnTheirRowAndNothingIsHalfDone() {
        assertThat(problems(422, "scenes/1", "{'scenes':[{'_key':2,'_delete':true},{'_key':1,'minutes':0}]}"))
                .containsExactly("scenes[1].minutes|positive");
        assertThat(problems(422, "scenes/1", "{'scenes':[{'_key':1,'minutes':2},{'name':'x','lead':2}]}"))
                .containsExactly("scenes[1].lead|not-a-choice");
        assertThat(problems(422, "scenes/1", "{'scenes':[{'minutes':2}]}")).containsExactly("scenes[0].name|required");
        assertThat(call("scenes/1", "{'scenes':[{'_key':2,'_delete':true},{'name':'Other'}]}")
                        .extract()
                        .statusCode())
                .isIn(409, 422);
        assertThat(scenes()).containsExactly(OPENING, CHASE, SECRET);
    }

    @Test
    void aPageWithoutJavaScriptEditsRows() {
        save(page("scenes/1"));
        assertThat(scenes()).containsExactly(OPENING, CHASE, SECRET);

        Screen form = page("scenes/1")
                .fill("scenes[0].outdoors")
                .fill("scenes[1]._delete", "true")
                .fill("scenes[2].name", "Finale")
                .press("Add Scene");
        Screen wrong = form.fill("scenes[3].name", "Credits")
                .fill("scenes[3].minutes", "0")
                .enter();
        assertThat(wrong.status()).isEqualTo(422);
        assertThat(wrong.text("#field-scenes-3-minutes-errors")).isNotEmpty();
        save(wrong.fill("scenes[3].minutes", "2"));
        assertThat(scenes())
                .containsExactly("1|1|Opening|5|2|f|old", SECRET, "100|0|Finale|1|f|new", "101|0|Credits|2|f|new");
    }

    @Test
    void afterAConflictTheOtherPersonsRowsAndCellsStay() {
        Screen form = page("scenes/1").fill("scenes[0].name", "Dawn").fill("scenes[2].name", "Finale");
        Sql.execute(
                "update p_scene set minutes = 9, outdoors = false where id = 1; delete from p_scene where id = 2;"
                        + " insert into p_scene (id, version, film_id, name, minutes, outdoors) values (3, 0, 1, 'Added', 1, false)");
        save(conflict(form));
        assertThat(scenes()).containsExactly("1|1|Dawn|9|2|f|old", "3|0|Added|1|f", SECRET, "100|0|Finale|1|f|new");
    }

    @Test
    void aCallWaitsForARivalAndDoesNotEditARowThatWasMovedAway() throws SQLException {
        try (Connection rival = Sql.hold("update p_scene set film_id = 2 where id = 1")) {
            CompletableFuture<List<String>> waiting = CompletableFuture.supplyAsync(
                    () -> problems(422, "scenes/1", "{'scenes':[{'_key':1,'_delete':true}]}"));
            Bank.awaitWaiters(1);
            rival.commit();
            assertThat(waiting.join()).containsExactly("scenes[0]._key|not-a-choice");
        }
        assertThat(rows("film_id", "p_scene where id = 1")).containsExactly("2");
    }

    @Test
    void rowsHoldMembersAndRowsOfTheirOwn() {
        call(
                        "deep/1",
                        "{'scenes':[{'_key':1,'extras':[1],'shots':[{'_key':-1,'_delete':true},{'_key':-2,'angle':'near'},{'angle':'top'}]},{'name':'Finale','extras':[2],'shots':[{'angle':'low'}]}]}")
                .statusCode(200);
        assertThat(rows("scene_id, angle", "p_shot order by 1"))
                .containsExactlyInAnyOrder("1|near", "1|top", "100|low");
        save(page("deep/1").fill("scenes[0].extras", "3").fill("scenes[2]._delete", "true"));
        assertThat(rows("extras_id", "p_extra")).containsExactly("3");
        assertThat(rows("scene_id, angle", "p_shot")).containsExactlyInAnyOrder("1|near", "1|top");
    }

    @Test
    void aCompositeKeyIsGivenForANewRowAndNeverChanged() {
        call(
                        "parts/1",
                        "{'roles':[{'_key':'1,1','actor':1,'part':'Lead'},{'actor':2,'part':'Foil'}],'reels':[{'number':2,'label':'End'}]}")
                .statusCode(200);
        assertThat(problems(422, "parts/1", "{'roles':[{'_key':'1,1','actor':3}]}"))
                .containsExactly("roles[0].actor|not-allowed");
        assertThat(problems(409, "parts/1", "{'roles':[{'actor':2}]}")).containsExactly("roles[0]|conflict");

        Screen form = page("parts/1");
        assertThat(form.text("output#field-roles-0-actor")).isEqualTo("First");
        save(form.fill("roles[1]._delete", "true").fill("roles[2].actor", "2").fill("reels[0].label", "Begin"));
        assertThat(rows("actor_id, part", "p_role order by 1")).containsExactly("1|Lead", "2");
        assertThat(rows("number, label", "p_reel order by 1")).containsExactly("1|Begin", "2|End");
    }

    @Test
    void rowsInAJoinTableLeaveTheHiddenOnesLinkedAndOrderedRowsCloseUp() {
        call(
                        "parts/1",
                        "{'reviews':[{'_key':-1,'_delete':true},{'text':'fine'}],'trailers':[{'_key':-1,'_delete':true},{'name':'Last'}]}")
                .statusCode(200);
        assertThat(rows("text, film_id", "p_review left join p_reviewed on reviews_id = id order by 1"))
                .containsExactly("fine|1", "withdrawn|1");
        assertThat(rows("place, name", "p_trailer order by 1")).containsExactly("0|Long", "1|Last");
    }

    @Test
    void theNumberOfQueriesDoesNotGrowWithTheRows() {
        Runnable work = () -> {
            page("deep/1");
            call("scenes/1", "{'scenes':[{'_key':1,'minutes':5}]}").statusCode(200);
        };
        int few = queriesOf(work).size();
        Sql.execute(
                "insert into p_actor (id, name, retired) select n, 'Actor ' || n, false from generate_series(1001, 1030) n;"
                        + " insert into p_scene (id, version, film_id, name, minutes, lead_id, outdoors) select n, 0, 1, n, 1, n, false from generate_series(1001, 1030) n");
        assertThat(few).isPositive();
        assertThat(queriesOf(work)).hasSize(few);
    }

    @Test
    void anObjectIsCreatedWithAllThatItHolds() {
        call(
                        "create",
                        "{'title':'New','office':{'city':'Rome'},'agent':{'phone':'5'},'poster':{'motto':'Soon'},'actors':[1],'quotes':['q'],'awards':[{'prize':'Tin'}],"
                                + "'scenes':[{'name':'A','extras':[3]},{'name':'B','minutes':2}],'roles':[{'actor':2}],'reels':[{'number':1}],'reviews':[{'text':'fine'}]}")
                .statusCode(200);
        assertThat(
                        rows(
                                "city, phone, motto, c.actor_id, quotes, prize, r.actor_id, number, text",
                                "p_film f join p_agent a on a.id = agent_id join p_poster p on p.film_id = f.id join p_cast c using (film_id) join p_quote using (film_id)"
                                        + " join p_award using (film_id) join p_role r using (film_id) join p_reel using (film_id) join p_reviewed using (film_id) join p_review v on v.id = reviews_id"))
                .containsExactly("Rome|5|Soon|1|q|Tin|2|1|fine");
        assertThat(rows("name, minutes", "p_scene where film_id = 100 order by id"))
                .containsExactly("A|1", "B|2");
        assertThat(rows("extras_id", "p_extra")).containsExactly("3");
        assertThat(problems(422, "create", "{'scenes':[{'_key':1}]}")).containsExactly("scenes[0]._key|not-a-choice");

        save(page("create").fill("title", "Bare").fill("scenes[0].name", "C"));
        assertThat(rows("title, agent_id, name", "p_film f join p_scene on film_id = f.id where f.id = 101"))
                .containsExactly("Bare|C");
    }

    @Test
    void rowsAreCreatedInTheBackground() {
        call("later", "{'title':'New','office':{'city':'Rome'},'actors':[1],'scenes':[{'name':'A'}]}")
                .statusCode(202);
        Awaitility.await().until(() -> !rows("id", "p_film where id = 100").isEmpty());
        assertThat(rows(
                        "city, name, actor_id",
                        "p_film f join p_scene s on s.film_id = f.id join p_cast using (film_id) where f.id = 100"))
                .containsExactly("Rome|A|1");
    }

    @Test
    void aPreviewAndTheHistoryShowTheChangesWithoutPasswords() {
        String input =
                "{'office':{'doorPassword':'hunter2'},'agent':{'phone':'5'},'actors':[2,3],'quotes':[],'scenes':[{'_key':1,'minutes':6},{'_key':2,'_delete':true},{'name':'Finale'}]}";
        List<String> changes = call("review/1?preview=true", input)
                .statusCode(200)
                .extract()
                .jsonPath()
                .getList("objects[0].changes.collect { it.attribute + '|' + it.old + '|' + it['new'] }");
        assertThat(changes)
                .containsExactly(
                        "office.doorPassword|••••••|••••••",
                        "agent.phone|111|5",
                        "actors|First, Second|Second, Third",
                        "quotes| spaced , two\nlines|null",
                        "scenes[1].minutes|5|6",
                        "scenes[2].name|Chase|null",
                        "scenes[2].minutes|7|null",
                        "scenes[100].name|null|Finale",
                        "scenes[100].minutes|null|1");
        assertThat(scenes()).containsExactly(OPENING, CHASE, SECRET);

        call("review/1", input).statusCode(200);
        assertThat(Sql.value("select cast(input as jsonb) from quarkus_actions.run"))
                .contains(
                        "\"scenes[1]._key\": \"2\"",
                        "\"scenes[1]._delete\": \"true\"",
                        "\"actors\": \"2, 3\"",
                        "\"quotes\": \"\"")
                .doesNotContain("hunter2");
    }

    @Test
    void aReviewShowsTheRowsAndAConflictLeadsBackToThem() {
        Screen review = page("review/1")
                .fill("scenes[0].minutes", "6")
                .fill("scenes[1]._delete", "true")
                .fill("actors", "1")
                .enter();
        assertThat(review.text("main")).contains("Chase", "First, Second");
        Sql.execute(
                "update p_scene set name = 'Dawn' where id = 1; insert into p_cast (film_id, actor_id) values (1, 3)");
        Screen again = review.press("Save");
        assertThat(again.status()).isEqualTo(409);
        assertThat(again.enter().press("Save").text(".alert-success")).isNotEmpty();
        assertThat(scenes()).containsExactly("1|1|Dawn|6|2|t|old", SECRET);
        assertThat(rows("actor_id", "p_cast order by 1")).containsExactly("1", "3", "8", "9");
    }

    @Test
    void theSchemaDescribesRows() {
        Bank.as("north")
                .get("/api/actions/path-film/scenes")
                .then()
                .body(
                        "properties.scenes.items.properties.keySet()",
                        contains("name", "minutes", "lead", "outdoors", "_key", "_delete"))
                .body("properties.scenes.items.required", equalTo(List.of()))
                .body("properties.scenes.maxItems", equalTo(null));
        Bank.as("north")
                .get("/api/actions/path-film/create")
                .then()
                .body("properties.scenes.items.properties.keySet()", contains("name", "minutes", "extras"));
    }
}
