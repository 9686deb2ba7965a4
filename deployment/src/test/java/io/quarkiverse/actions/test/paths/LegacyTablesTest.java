package io.quarkiverse.actions.test.paths;

import static io.quarkiverse.actions.test.paths.Studio.call;
import static io.quarkiverse.actions.test.paths.Studio.conflict;
import static io.quarkiverse.actions.test.paths.Studio.page;
import static io.quarkiverse.actions.test.paths.Studio.problems;
import static io.quarkiverse.actions.test.paths.Studio.rows;
import static io.quarkiverse.actions.test.paths.Studio.save;
import static org.assertj.core.api.Assertions.assertThat;
import static org.hamcrest.Matchers.containsString;

import io.quarkiverse.actions.Action;
import io.quarkiverse.actions.Edited;
import io.quarkiverse.actions.postgres.Sql;
import io.quarkiverse.actions.test.application.DefaultApplication;
import io.quarkiverse.actions.test.application.RunsIn;
import io.quarkiverse.actions.test.bank.Screen;
import io.quarkus.security.Authenticated;
import jakarta.persistence.CollectionTable;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.FetchType;
import jakarta.persistence.GeneratedValue;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OrderColumn;
import jakarta.persistence.Table;
import jakarta.persistence.Version;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Collections whose classes are equal by a part of their values, and whose tables have more than the mapping knows. */
@RunsIn(value = DefaultApplication.class, with = Studio.class)
class LegacyTablesTest {

    @Embeddable
    public static class Medal {
        public String name;
        public Integer rank;

        @Override
        public boolean equals(Object other) {
            return other instanceof Medal medal && name.equals(medal.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    @Entity(name = "PathHound")
    @Table(name = "p_hound")
    @SQLRestriction("name <> 'Gone'")
    public static class Hound {
        @Id
        public Long id;

        public String name;

        @Override
        public boolean equals(Object other) {
            return other instanceof Hound hound && name.equals(hound.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    @Entity(name = "PathWalk")
    @Table(name = "p_walk")
    public static class Walk {
        @Id
        @GeneratedValue
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Kennel kennel;

        @ManyToOne(fetch = FetchType.LAZY)
        @JoinColumn(columnDefinition = "bigint not null")
        public Hound hound;

        public String route;

        @OneToMany(mappedBy = "walk")
        public List<Treat> treats = new ArrayList<>();
    }

    @Entity(name = "PathTreat")
    @Table(name = "p_treat")
    public static class Treat {
        @Id
        @GeneratedValue
        public Long id;

        @ManyToOne(fetch = FetchType.LAZY)
        public Walk walk;

        public int grams;
    }

    @Embeddable
    public static class SignId implements Serializable {
        private static final long serialVersionUID = 1L;

        public Long kennelId;
        public String language;

        @Override
        public boolean equals(Object other) {
            return other instanceof SignId id
                    && Objects.equals(kennelId, id.kennelId)
                    && Objects.equals(language, id.language);
        }

        @Override
        public int hashCode() {
            return Objects.hash(kennelId, language);
        }
    }

    @Entity(name = "PathSign")
    @Table(name = "p_sign")
    public static class Sign {
        @EmbeddedId
        public SignId id = new SignId();

        @MapsId("kennelId")
        @ManyToOne(fetch = FetchType.LAZY)
        public Kennel kennel;

        public String text;
    }

    @Entity(name = "PathKennel")
    @Table(name = "p_kennel")
    public static class Kennel {
        @Id
        public Long id;

        @Version
        public int version;

        @ElementCollection
        @CollectionTable(name = "p_medal", joinColumns = @JoinColumn(name = "kennel_id"))
        public Set<Medal> medals = new HashSet<>();

        @ElementCollection
        @Column(length = 8)
        @CollectionTable(name = "p_label", joinColumns = @JoinColumn(name = "kennel_id"))
        public List<String> labels = new ArrayList<>();

        @ElementCollection
        @OrderColumn(name = "place")
        @Column(precision = 4, scale = 2)
        @CollectionTable(name = "p_fee", joinColumns = @JoinColumn(name = "kennel_id"))
        public List<BigDecimal> fees = new ArrayList<>();

        @ManyToMany
        @JoinTable(name = "p_pack", joinColumns = @JoinColumn(name = "kennel_id"))
        public Set<Hound> pack = new HashSet<>();

        @ManyToMany
        @OrderColumn(name = "place")
        @JoinTable(name = "p_rota", joinColumns = @JoinColumn(name = "kennel_id"))
        public List<Studio.Agent> rota = new ArrayList<>();

        @OneToMany(mappedBy = "kennel")
        public List<Walk> walks = new ArrayList<>();

        @OneToMany(mappedBy = "kennel")
        public List<Sign> signs = new ArrayList<>();
    }

    @Authenticated
    public static class KennelActions {
        @Action(group = "path-film")
        void kennel(@Edited({"medals", "labels", "fees", "pack", "rota"}) Kennel kennel) {}

        @Action(group = "path-film")
        void walks(
                @Edited({"walks.hound", "walks.route", "walks.treats.grams", "signs.id.language", "signs.text"})
                        Kennel kennel) {}
    }

    @BeforeEach
    void reset() {
        Studio.reset();
        Sql.execute("""
                truncate p_kennel, p_hound cascade;
                alter table p_label drop column if exists author;
                alter table p_rota drop column if exists why;
                alter table p_treat drop constraint if exists weighs, add constraint weighs check (grams > 0);
                insert into p_kennel (id, version) values (1, 0);
                insert into p_hound (id, name) values (1, 'Rex'), (2, 'Rex'), (3, 'Fido'), (9, 'Gone');
                insert into p_medal (kennel_id, name, rank) values (1, 'Cup', 1);
                insert into p_label (kennel_id, labels) values (1, 'calm'), (1, '');
                insert into p_fee (kennel_id, fees, place) values (1, 1.50, 0), (1, 2.50, 1), (1, 1.50, 2);
                insert into p_pack (kennel_id, pack_id) values (1, 1);
                insert into p_rota (kennel_id, rota_id, place) values (1, 1, 0), (1, 2, 1), (1, 1, 2);
                insert into p_walk (id, kennel_id, hound_id, route) values (-1, 1, 9, 'Park');
                insert into p_treat (id, walk_id, grams) values (-1, -1, 5)""");
    }

    @Test
    void anElementIsChangedAlthoughItStaysEqual() {
        call("kennel/1", "{'medals':[{'name':'Cup','rank':2}]}").statusCode(200);
        assertThat(rows("name, rank", "p_medal")).containsExactly("Cup|2");
        save(page("kennel/1").fill("medals[0].rank", "3"));
        assertThat(rows("name, rank", "p_medal")).containsExactly("Cup|3");
    }

    @Test
    void aSetIsNotGivenWhatItCannotHoldNorChangedWhileItLacksAMember() {
        assertThat(problems(422, "kennel/1", "{'medals':[{'name':'Cup','rank':1},{'name':'Cup','rank':2}]}"))
                .containsExactly("medals|invalid");
        assertThat(problems(422, "kennel/1", "{'pack':[1,2]}")).containsExactly("pack|invalid");
        call("kennel/1", "{'pack':[2]}").statusCode(200);
        assertThat(rows("pack_id", "p_pack")).containsExactly("2");

        Sql.execute("insert into p_pack (kennel_id, pack_id) values (1, 1)");
        assertThat(problems(422, "kennel/1", "{'pack':[]}")).containsExactly("pack|not-allowed");
        save(page("kennel/1").fill("medals[0].rank", "3"));
        assertThat(rows("pack_id", "p_pack order by 1")).containsExactly("1", "2");
    }

    @Test
    void columnsThatTheMappingDoesNotKnowAreNeitherEmptiedNorMoved() {
        Sql.execute("alter table p_label add author text; update p_label set author = 'a';"
                + " alter table p_rota add why text; update p_rota set why = 'w' || place");

        call("kennel/1", "{'labels':['calm','new']}")
                .statusCode(422)
                .body("errors[0].message", containsString("author"));
        assertThat(problems(422, "kennel/1", "{'rota':[2,1]}")).containsExactly("rota|not-allowed");
        call("kennel/1", "{'rota':[1,2,1,2]}").statusCode(200);

        assertThat(rows("author", "p_label")).containsExactly("a", "a");
        assertThat(rows("rota_id, why", "p_rota order by place")).containsExactly("1|w0", "2|w1", "1|w2", "2");
    }

    @Test
    void whatAPageCannotShowStays() {
        save(page("kennel/1").fill("labels", "calm\nnew").fill("rota", "1"));
        assertThat(rows("labels", "p_label order by 1")).containsExactly("", "calm", "new");
        assertThat(rows("rota_id", "p_rota order by place")).containsExactly("1", "1");
    }

    @Test
    void elementsAreHeldToTheirColumn() {
        assertThat(problems(422, "kennel/1?dry-run=true", "{'labels':['ok','123456789'],'fees':[100]}"))
                .containsExactly("labels[1]|invalid", "fees[0]|invalid");
        call("kennel/1", "{'fees':[1.5,2.5,1.5]}").statusCode(200);
        assertThat(rows("version", "p_kennel")).containsExactly("0");
        call("kennel/1", "{'fees':[1.555]}").statusCode(200).body(containsString("1.555 is rounded to 1.56"));
    }

    @Test
    void anOrderedListIsNotMergedButItsConflictShowsWhatIsStored() {
        Screen form = page("kennel/1").fill("fees", "1.50\n2.50\n1.50\n4");
        Sql.execute("update p_fee set fees = 9 where place = 0");
        Screen again = conflict(form);
        assertThat(again.text("#field-fees-errors")).contains("9.00, 2.50, 1.50");
        assertThat(again.value("fees").strip()).isEqualTo("1.50\n2.50\n1.50\n4");
    }

    @Test
    void aConflictShowsTheOtherPersonsValueOfACell() {
        Screen form = page("walks/1").fill("walks[0].route", "Wood");
        Sql.execute("update p_walk set route = 'Beach'; update p_treat set grams = 7");
        assertThat(conflict(form).text("#field-walks-errors"))
                .contains("Route is now stored as \"Beach\"", "Grams is now stored as \"7\"");
    }

    @Test
    void aRowKeepsItsReferenceToAHiddenObject() {
        call("walks/1", "{'walks':[{'_key':-1,'route':'Wood'}]}").statusCode(200);
        save(page("walks/1").fill("walks[0].route", "Beach"));
        assertThat(rows("hound_id, route", "p_walk")).containsExactly("9|Beach");
        assertThat(problems(422, "walks/1", "{'walks':[{'route':'New'}]}")).containsExactly("walks[0].hound|required");
    }

    @Test
    void aRowThatHasRowsOfItsOwnIsNotDeleted() {
        assertThat(problems(409, "walks/1", "{'walks':[{'_key':-1,'_delete':true}]}"))
                .containsExactly("walks|conflict");
        assertThat(rows("route", "p_walk")).containsExactly("Park");
    }

    @Test
    void aNewRowNeedsItsKeyAndAValidRowIsNotBlamedForAnother() {
        assertThat(problems(422, "walks/1", "{'signs':[{'text':'Hi'}]}"))
                .containsExactly("signs[0].id.language|required");
        Sql.execute("insert into p_walk (id, kennel_id, hound_id) values (100000, 1, 3)");
        assertThat(problems(409, "walks/1", "{'walks':[{'_key':100000,'treats':[{'grams':100000},{'grams':-1}]}]}"))
                .containsExactly("walks|conflict");
    }
}
