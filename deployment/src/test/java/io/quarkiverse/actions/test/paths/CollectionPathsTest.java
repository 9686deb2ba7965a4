package io.quarkiverse.actions.test.paths;

import static io.quarkiverse.actions.test.bank.Bank.post;
import static io.quarkiverse.actions.test.paths.Studio.call;
import static io.quarkiverse.actions.test.paths.Studio.conflict;
import static io.quarkiverse.actions.test.paths.Studio.page;
import static io.quarkiverse.actions.test.paths.Studio.problems;
import static io.quarkiverse.actions.test.paths.Studio.queriesOf;
import static io.quarkiverse.actions.test.paths.Studio.rows;
import static io.quarkiverse.actions.test.paths.Studio.save;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Bank;
import io.quarkiverse.actions.test.bank.Screen;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Many-to-many associations and element collections. */
@RunsIn(value = DefaultApplication.class, with = Studio.class)
class CollectionPathsTest {
    @BeforeEach
    void reset() {
        Studio.reset();
    }

    private static List<String> cast() {
        return rows("film_id, actor_id, fee", "p_cast order by film_id, actor_id");
    }

    @Test
    void aListReplacesTheVisibleMembersAndLeavesOtherLinksUntouched() {
        call("cast/1", "{'title':'New'}").statusCode(200);
        assertThat(cast()).containsExactly("1|1|10", "1|2|20", "1|8|80", "1|9|90");
        call("cast/1", "{'actors':[2,3,'3']}").statusCode(200);
        assertThat(cast()).containsExactly("1|2|20", "1|3", "1|8|80", "1|9|90");
        assertThat(Bank.LOG).endsWith("[Second, Secret, Third]");
        call("cast/1", "{'actors':[]}").statusCode(200);
        assertThat(cast()).containsExactly("1|8|80", "1|9|90");
        assertThat(rows("version", "p_film where id = 1")).containsExactly("3");
    }

    @Test
    void aHiddenMemberCannotBeAddedAndARejectionUndoesTheLinks() {
        assertThat(problems(422, "cast/2", "{'actors':[1,8,9]}"))
                .containsExactly("actors[1]|not-a-choice", "actors[2]|not-a-choice");
        call("cast/1", "{'title':'Flop','actors':[3]}").statusCode(422);
        assertThat(cast()).containsExactly("1|1|10", "1|2|20", "1|8|80", "1|9|90");
    }

    @Test
    void theOtherSideIsEditedAndCreatedToo() {
        post("north", "path-actor/edit/1", "{'films':[2]}").statusCode(200);
        post("north", "path-actor/create", "{'id':4,'name':'Fourth','films':[1,2]}")
                .statusCode(200);
        assertThat(cast()).containsExactly("1|2|20", "1|4", "1|8|80", "1|9|90", "2|1", "2|4");
        assertThat(rows("version", "p_film")).containsExactly("2", "2");
    }

    @Test
    void aPageEmptiesTheSetOnlyIfItHadTheField() {
        Screen form = page("cast/1");
        assertThat(form.text("main")).doesNotContain("Secret", "Retired");
        save(form.fill("actors").fill("actors._shown"));
        assertThat(cast()).hasSize(4);
        save(page("cast/1").fill("actors"));
        assertThat(cast()).containsExactly("1|8|80", "1|9|90");
    }

    @Test
    void afterAConflictBothPeoplesChangesToTheMembersStay() {
        Screen form = page("cast/1").fill("actors", "2");
        Sql.execute("insert into p_cast (film_id, actor_id) values (1, 3)");
        save(conflict(form));
        assertThat(cast()).containsExactly("1|2|20", "1|3", "1|8|80", "1|9|90");

        form = page("cast/1").fill("title", "New");
        Sql.execute("delete from p_cast where actor_id = 2");
        save(conflict(form));
        assertThat(cast()).containsExactly("1|3", "1|8|80", "1|9|90");
    }

    @Test
    void anOrderedListKeepsItsOrderOnAPageAndTakesThatOfACall() {
        save(page("bidders/1"));
        assertThat(rows("bidders_id", "p_bidder order by place")).containsExactly("2", "8", "1");
        call("bidders/1", "{'bidders':[1,2]}").statusCode(200);
        assertThat(rows("bidders_id", "p_bidder order by place")).containsExactly("1", "8", "2");
        save(page("bidders/1").fill("bidders", "2"));
        assertThat(rows("bidders_id", "p_bidder order by place")).containsExactly("2", "8");
    }

    @Test
    void thousandsOfMembersTakeAFewQueries() {
        Sql.execute(
                "insert into p_actor (id, name, retired) select n, 'Actor ' || n, false from generate_series(1001, 4290) n");
        String all = IntStream.rangeClosed(1001, 4290).mapToObj(String::valueOf).collect(joining(","));
        assertThat(queriesOf(() -> call("cast/2", "{'actors':[" + all + "]}").statusCode(200)))
                .hasSizeBetween(2, 8);
        assertThat(queriesOf(() -> save(
                        page("cast/2").fill("actors", all.replace("1001", "1").split(",")))))
                .hasSizeBetween(2, 25);
        assertThat(rows("count(*), min(actor_id), max(actor_id)", "p_cast where film_id = 2"))
                .containsExactly("3290|1|4290");
    }

    @Test
    void elementsAreReplacedByACall() {
        call("words/1", "{'genres':[],'quotes':['b','a','b'],'awards':[{'prize':'Tin','presenter':1}]}")
                .statusCode(200);
        assertThat(rows("genres", "p_genre")).containsExactly("internal");
        assertThat(rows("quotes", "p_quote order by place")).containsExactly("b", "a", "b");
        assertThat(rows("prize, presenter_id", "p_award")).containsExactly("Tin|1");
        assertThat(problems(422, "words/1", "{'awards':[{'prize':'Tin'},{}]}"))
                .containsExactly("awards[1].prize|required");
    }

    @Test
    void constraintsOnACollectionAndItsElementsHold() {
        assertThat(problems(422, "festival", "{'themes':['far too long'],'shots':[]}"))
                .containsExactlyInAnyOrder("themes|size", "shots|too-few-rows");
        assertThat(problems(422, "festival", "{'shots':[{},{},{}]}")).containsExactly("shots|too-many-rows");
        call("festival", "{'themes':['short'],'shots':[{'angle':'low'}]}").statusCode(200);
        assertThat(rows("themes, angle", "p_theme, p_shot s where s.festival_id is not null"))
                .containsExactly("short|low");
    }

    @Test
    void aPageKeepsTheElementsAndPartsThatWereNotTouched() {
        save(page("words/1")
                .fill("genres", "drama\ncomedy")
                .fill("quotes", "first\n spaced \ntwo\nlines")
                .fill("awards[0].prize", "Platinum")
                .fill("awards[2].prize", "Tin"));
        assertThat(rows("genres", "p_genre order by 1")).containsExactly("comedy", "drama", "internal");
        assertThat(rows("quotes", "p_quote order by place")).containsExactly("first", " spaced ", "two\nlines");
        assertThat(rows("prize, to_char(given, 'US'), presenter_id", "p_award order by place"))
                .containsExactly("Platinum|123456|8", "Silver|654321", "Tin");
        save(page("words/1").press("Remove"));
        assertThat(rows("prize, to_char(given, 'US')", "p_award order by place"))
                .containsExactly("Silver|654321", "Tin");
    }

    @Test
    void afterAConflictTheOtherPersonsElementsStay() {
        Screen form = page("words/1").fill("genres", "drama\ncomedy");
        Sql.execute(
                "insert into p_genre (film_id, genres) values (1, 'noir'); update p_award set prize = 'Bronze' where place = 1");
        save(conflict(form));
        assertThat(rows("genres", "p_genre order by 1")).containsExactly("comedy", "drama", "internal", "noir");
        assertThat(rows("prize", "p_award order by place")).containsExactly("Gold", "Bronze");
    }
}
