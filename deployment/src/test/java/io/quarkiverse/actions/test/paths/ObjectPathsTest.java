package io.quarkiverse.actions.test.paths;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.paths.Studio.call;
import static io.quarkiverse.actions.test.paths.Studio.conflict;
import static io.quarkiverse.actions.test.paths.Studio.page;
import static io.quarkiverse.actions.test.paths.Studio.problems;
import static io.quarkiverse.actions.test.paths.Studio.rows;
import static io.quarkiverse.actions.test.paths.Studio.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.equalTo;

import io.quarkiverse.actions.Actions;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Embedded objects, and the attributes of related ones. */
@RunsIn(value = DefaultApplication.class, with = Studio.class)
class ObjectPathsTest {
    @BeforeEach
    void reset() {
        Studio.reset();
    }

    private static String office(int film) {
        return rows("city, street, doorpassword, host_id, floor, room", "p_film where id = " + film)
                .get(0);
    }

    @Test
    void partsThatAreLeftOutKeepTheirValuesAndRulesSeeTheObjectAsItWas() {
        call("office/1", "{'office':{'city':'Bergen','spot':{'room':'B'}}}").statusCode(200);
        assertThat(office(1)).isEqualTo("Bergen| Quay |sesame|8|3|B");
        assertThat(Bank.LOG).containsExactly("Oslo to Bergen");
        call("office/1", "{'title':'New'}").statusCode(200);
        assertThat(office(1)).isEqualTo("Bergen| Quay |sesame|8|3|B");
    }

    @Test
    void nullRemovesAWholeObjectButOnlyTheListedPartsOfAnother() {
        call("city/1", "{'office':{'spot':null}}").statusCode(200);
        assertThat(office(1)).isEqualTo("Oslo| Quay |sesame|8|3");
        assertThat(problems(400, "city/1", "{'office':{'street':'x'}}"))
                .containsExactly("office.street|unknown-member");
        call("office/1", "{'office':null}").statusCode(200);
        assertThat(office(1)).isEmpty();
    }

    @Test
    void anAbsentObjectIsMadeOnlyIfSomethingIsFilledIn() {
        save(page("office/2").fill("title", "New"));
        assertThat(office(2)).isEmpty();
        assertThat(problems(422, "office/2", "{'office':{'spot':{'room':'C'}}}"))
                .containsExactly("office.spot.floor|required");
        save(page("office/2")
                .fill("office.city", "Rome")
                .fill("office.host", "1")
                .fill("office.spot.floor", "2"));
        assertThat(office(2)).isEqualTo("Rome|1|2");
        call("city/2", "{'office':{'spot':{'room':'D'}}}").statusCode(200);
        assertThat(office(2)).isEqualTo("Rome|1|2|D");
    }

    @Test
    void aPageKeepsWhatWasNotTouchedAndRemovesAnObjectThatWasEmptied() {
        Screen form = page("office/1");
        assertThat(form.source()).doesNotContain("sesame");
        save(form.fill("office.spot.floor", "").fill("office.spot.room", ""));
        assertThat(office(1)).isEqualTo("Oslo| Quay |sesame|8");
    }

    @Test
    void constraintsAndConstructorsHoldAtAnyDepth() {
        assertThat(problems(422, "office/1", "{'office':{'city':'Far too long a name'}}"))
                .hasSize(1)
                .allMatch(problem -> problem.startsWith("office.city|"));
        assertThat(problems(422, "office/1", "{'office':{'city':null}}")).containsExactly("office|assert-true");
        assertThat(problems(422, "office/1", "{'office':{'spot':{'floor':100}}}"))
                .containsExactly("office.spot|invalid");
        assertThat(problems(422, "office/1", "{'office':{'host':9}}")).containsExactly("office.host|not-a-choice");
        assertThat(problems(422, "office/1", "{'office':5}")).containsExactly("office|invalid");
        assertThat(problems(422, "people/1", "{'agent':{'phone':'123456789'}}"))
                .hasSize(1)
                .allMatch(problem -> problem.startsWith("agent.phone|"));
    }

    @Test
    void afterAConflictSavingAgainKeepsTheOtherPersonsParts() {
        Screen form = page("office/1").fill("office.city", "Bergen");
        Sql.execute("update p_film set room = 'Z', street = 'Pier' where id = 1");
        Screen again = conflict(form);
        assertThat(again.text("#field-office-spot-room-errors")).contains("\"Z\"");
        assertThat(again.value("office.street")).isEqualTo("Pier");
        save(again);
        assertThat(office(1)).isEqualTo("Bergen|Pier|sesame|8|3|Z");
    }

    @Test
    void anEmbeddedObjectMayHoldAnAssociation() {
        call("market/1", "{'marketing':{'slogan':'See it','faces':[1,2]}}").statusCode(200);
        save(page("market/1").fill("marketing.faces", "2", "3"));
        assertThat(rows("faces_id", "p_face order by 1")).containsExactly("2", "3");
        assertThat(rows("slogan", "p_film where id = 1")).containsExactly("See it");
    }

    @Test
    void aRelatedObjectIsEditedAndMadeOnlyIfTheAssociationCascades() {
        save(page("people/1").fill("agent.phone", "123").fill("lawyer.phone", "456"));
        assertThat(rows("id, phone, note", "p_agent order by id"))
                .containsExactly("1|123|kept", "2|456", "8|888|secret");
        assertThat(rows("motto", "p_poster")).isEmpty();
        assertThat(problems(422, "people/2", "{'lawyer':{'phone':'1'}}")).containsExactly("lawyer|not-allowed");
        call("people/2", "{'agent':{'phone':'777'},'poster':{'motto':'Soon'}}").statusCode(200);
        call("people/2", "{'poster':{'motto':'Now'}}").statusCode(200);
        assertThat(rows("phone, motto", "p_film f join p_agent a on a.id = agent_id join p_poster on film_id = f.id"))
                .containsExactly("777|Now");
    }

    @Test
    void aRelatedObjectOutOfScopeIsNeitherShownNorChanged() {
        Sql.execute("update p_film set agent_id = 8 where id = 1");
        Screen form = page("people/1");
        assertThat(form.value("agent.phone")).isNull();
        save(form.fill("lawyer.phone", "456"));
        assertThat(problems(422, "people/1", "{'agent':{'phone':'1'}}")).containsExactly("agent|not-allowed");
        assertThat(rows("phone", "p_agent where id = 8")).containsExactly("888");
    }

    @Test
    void aRelatedObjectIsReadUnderItsLock() throws SQLException {
        Screen form = page("people/1").fill("agent.phone", "123");
        try (Connection rival = Sql.hold("update p_agent set phone = '999' where id = 1")) {
            CompletableFuture<Screen> waiting = CompletableFuture.supplyAsync(form::enter);
            Bank.awaitWaiters(1);
            rival.commit();
            assertThat(waiting.join().status()).isEqualTo(409);
        }
        assertThat(rows("phone", "p_agent where id = 1")).containsExactly("999");
    }

    @Test
    void inABulkEditEachObjectKeepsItsOwnParts() {
        call("many", "{'keys':[1,2],'input':{'office':{'city':'Rome'},'agent':{'phone':'5'},'actors':[2,3]}}")
                .statusCode(200);
        assertThat(List.of(office(1), office(2))).containsExactly("Rome| Quay |sesame|8|3|A", "Rome");
        assertThat(rows("a.id, phone", "p_film f join p_agent a on a.id = agent_id order by f.id"))
                .containsExactly("1|5", "100|5");
        assertThat(rows("film_id, actor_id", "p_cast order by 1"))
                .containsExactly("1|2", "1|3", "1|8", "1|9", "2|2", "2|3");
    }

    @Test
    void anAttributeMayBeNamedLikeTheParameter() {
        post("north", "path-actor/rename/1", "{'name':'Other'}").statusCode(200).body("message", equalTo("Now Other"));
        assertThat(Bank.LOG).containsExactly("First to Other");
        assertThat(rows("name", "p_actor where id = 1")).containsExactly("Other");
    }

    @Test
    void codeMayPassAnEmbeddedObject() {
        Bank.await(Bank.bean(Actions.class)
                .get("path-film.office")
                .select(1L)
                .as(Bank.user("north"))
                .with("office", Map.of("spot", new Studio.Spot(7, "G")))
                .run());
        assertThat(office(1)).isEqualTo("Oslo| Quay |sesame|8|7|G");
    }
}
